/** The page's only door to localStorage, which may be blocked, full or hold anything at all. */

/** Raise the version when a stored shape changes: older values are then ignored. */
const prefix = "binlens:1:";

export function readSetting<T>(name: string, isValid: (value: unknown) => value is T): T | undefined {
  try {
    const value: unknown = JSON.parse(localStorage.getItem(prefix + name) ?? "null");
    return isValid(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function writeSetting(name: string, value: unknown): void {
  try {
    localStorage.setItem(prefix + name, JSON.stringify(value));
  } catch {
    // The setting then lasts until the page is closed.
  }
}
