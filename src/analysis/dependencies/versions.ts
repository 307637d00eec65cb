/** Orders versions of packages and assemblies: by their numbers, with a prerelease before its release. */
export function compareVersions(a: string, b: string): number {
  const [numbersA, labelA] = partsOf(a);
  const [numbersB, labelB] = partsOf(b);
  for (let i = 0; i < Math.max(numbersA.length, numbersB.length); i++) {
    const difference = (numbersA[i] ?? 0) - (numbersB[i] ?? 0);
    if (difference) return difference;
  }
  if (labelA === labelB) return 0;
  if (labelA === "" || labelB === "") return labelA === "" ? 1 : -1;
  return labelA.localeCompare(labelB, "en", { numeric: true });
}

function partsOf(version: string): [numbers: number[], label: string] {
  const [, numbers, label] = /^([^-+]*)-?([^+]*)/.exec(version)!;
  return [numbers.split(".").map(Number), label.toLowerCase()];
}

/** Whether a range, a floating version or a bare lower bound names exactly this version first. */
export function isAsRequested(requested: string, resolved: string): boolean {
  const lowest = /^\[?([^,\]]*)/.exec(requested)![1].trim();
  return /^\d[^*]*$/.test(lowest) && compareVersions(lowest, resolved) === 0;
}

export const MAX_VERSION_NUMBER = 2 ** 31 - 1;
const VERSION = /^(?<numbers>[\d\s.]+)(?:-(?<label>[^+]*))?(?:\+(?<build>.*))?$/;
const WORD = /^[\da-z-]+$/i;
const PADDED_NUMBER = /^0\d+$/;

/** Whether NuGet can read it: one to four numbers, then perhaps a prerelease label and a build's name. */
export function isVersion(text: string): boolean {
  const { numbers = "", label = "a", build = "a" } = VERSION.exec(text.trim())?.groups ?? {};
  const parts = numbers.split(".").map((part) => part.trim());
  return (
    parts.length <= 4 &&
    parts.every((part) => part !== "" && Number(part) <= MAX_VERSION_NUMBER) &&
    label.split(".").every((word) => WORD.test(word) && !PADDED_NUMBER.test(word)) &&
    build.split(".").every((word) => WORD.test(word))
  );
}

/** Lenient: it does not mind the order of the bounds, or where a star stands. */
export function isVersionRange(text: string): boolean {
  const bounds = text.split(/[[\](),]/).filter((bound) => bound.trim() !== "");
  const isClosed = /^\s*[[(]/.test(text) === /[\])]$/.test(text.trimEnd());
  return isClosed && bounds.every((bound) => isVersion(bound.replace(/\d{0,10} ?\*/g, "1")));
}
