/** "1 error", "1,200 errors". */
export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** "1.5 s". */
export function inSeconds(ms: number): string {
  return `${(ms / 1000).toFixed(1)} s`;
}
