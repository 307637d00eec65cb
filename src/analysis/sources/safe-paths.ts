/** Relative paths for embedded files that stay inside their folder on every system, whatever the entries say. */

const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|com[\d¹²³]|lpt[\d¹²³])\s*(\.|$)/i;

function safePart(part: string): string {
  // Windows drops dots and spaces at the end of a name, which also covers "..".
  const plain = part.replace(/[<>:"|?*\p{Cc}]/gu, "_").replace(/[. ]$/, "_");
  return DEVICE.test(plain) ? `_${plain}` : plain;
}

function safePath(path: string): string {
  const parts = path.replace(/^([a-z]):/i, "$1/").split(/[\\/]/);
  const kept = parts.filter((part) => part !== "" && part !== ".");
  return kept.map((part) => (part === ".." ? "__" : safePart(part))).join("/") || "_";
}

/** One for each path, with forward slashes. Names that would meet on a disk that ignores case get a number. */
export function safePaths(paths: string[]): string[] {
  const plain = paths.map(safePath);
  const taken = new Set<string>();
  for (const path of plain) {
    for (const slash of path.matchAll(/\//g)) taken.add(path.slice(0, slash.index).toLowerCase());
  }
  return plain.map((path) => {
    let unique = path;
    for (let count = 2; taken.has(unique.toLowerCase()); count++) unique = `${path} (${count})`;
    taken.add(unique.toLowerCase());
    return unique;
  });
}
