const isMac = /Mac|iPhone|iPad/.test(navigator.platform);

/** Whether a key press is the one described, such as "Mod+Shift+C". */
export function matchesKeys(event: KeyboardEvent, keys: string): boolean {
  const modifiers = keys.split(/\+(?=.)/);
  const key = modifiers.pop() ?? "";
  // Whether a symbol or digit needs Shift depends on the keyboard's layout.
  const shiftMatters = /^[a-z]/i.test(key);
  return (
    event.key.toLowerCase() === key.toLowerCase() &&
    (event.ctrlKey || event.metaKey) === modifiers.includes("Mod") &&
    event.altKey === modifiers.includes("Alt") &&
    (!shiftMatters || event.shiftKey === modifiers.includes("Shift"))
  );
}

export function describeKeys(keys: string): string {
  return keys.replace("Mod", isMac ? "⌘" : "Ctrl");
}
