/** The page's only door to localStorage, which may be blocked, full or hold anything at all. */

/** Turns a setting's value of one version into that of the next. It returns those of other names unchanged. */
type Upgrade = (name: string, value: unknown) => unknown;

/**
 * What users have stored is migrated, never ignored. When a stored shape changes, add a step here: that
 * raises the version, and each older value passes through the steps when it is next read. The old value
 * stays where it is, for a tab that still runs the older page.
 */
const upgrades: Upgrade[] = [];

export function createSettings(steps: Upgrade[]) {
  const newestVersion = steps.length + 1;
  const keyOf = (version: number, name: string) => `binlens:${version}:${name}`;

  function upgradedValue(name: string): unknown {
    for (let version = newestVersion; version >= 1; version--) {
      const stored = localStorage.getItem(keyOf(version, name));
      if (stored === null) continue;
      return steps.slice(version - 1).reduce<unknown>((value, step) => step(name, value), JSON.parse(stored));
    }
    return undefined;
  }

  function readSetting<T>(name: string, isValid: (value: unknown) => value is T): T | undefined {
    try {
      const value = upgradedValue(name);
      return isValid(value) ? value : undefined;
    } catch {
      return undefined;
    }
  }

  /** False if it could not be stored. The setting then lasts until the page is closed. */
  function writeSetting(name: string, value: unknown): boolean {
    try {
      localStorage.setItem(keyOf(newestVersion, name), JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  }

  return { readSetting, writeSetting };
}

export const { readSetting, writeSetting } = createSettings(upgrades);

export function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((each) => typeof each === "string");
}
