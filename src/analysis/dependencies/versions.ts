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
