/** Users type parts of paths in any case and with either slash. */

export function loosely(path: string): string {
  return path.toLowerCase().replaceAll("\\", "/");
}

/** Whether a text holds all the words. */
export function holdsAll(words: string[]): (text: string) => boolean {
  const wanted = words.map(loosely);
  return (text) => wanted.every((word) => loosely(text).includes(word));
}

/** For `project(word)`: whether a path holds one of the words. No words choose every project. */
export function pathHolds(words: string[]): (path: string) => boolean {
  const wanted = words.map(loosely);
  return (path) => wanted.length === 0 || wanted.some((word) => loosely(path).includes(word));
}
