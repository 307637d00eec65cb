const isMac = /Mac|iPhone|iPad/.test(navigator.platform);

/**
 * The key's name in lower case. A layout without Latin letters, such as Russian, gives the letter that shares the
 * key, as the browser's own shortcuts do.
 */
export function keyOf({ key, code }: Pick<KeyboardEvent, "key" | "code">): string {
  const isForeignLetter = /^[\p{L}\p{M}]+$/u.test(key) && !/\p{Script=Latin}/u.test(key);
  return (isForeignLetter ? code.replace(/^Key/, "") : key).toLowerCase();
}

/** While an input method composes a word, Enter, Escape and the arrows are meant for it alone. */
export function leaveToInputMethod(event: KeyboardEvent): void {
  // Safari ends the composition before it reports the key that did so, and marks that key by this code.
  if (event.isComposing || event.keyCode === 229) event.stopImmediatePropagation();
}

/** Whether a key press is the one described, such as "Mod+Shift+C". */
export function matchesKeys(event: KeyboardEvent, keys: string): boolean {
  const modifiers = keys.split(/\+(?=.)/);
  const key = modifiers.pop() ?? "";
  // Whether a symbol or digit needs Shift depends on the keyboard's layout.
  const shiftMatters = /^[a-z]/i.test(key);
  return (
    keyOf(event) === key.toLowerCase() &&
    (event.ctrlKey || event.metaKey) === modifiers.includes("Mod") &&
    event.altKey === modifiers.includes("Alt") &&
    (!shiftMatters || event.shiftKey === modifiers.includes("Shift"))
  );
}

export function describeKeys(keys: string): string {
  return keys.replace("Mod", isMac ? "⌘" : "Ctrl");
}
