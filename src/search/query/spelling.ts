const MAX_COMPARED = 60;
const MAX_SLIPS = 2;

/** The word that a mistyped one most likely meant, in any case. Undefined if none is near. */
export function nearestWord(word: string, known: string[]): string | undefined {
  const plain = (text: string) => text.slice(0, MAX_COMPARED).toLowerCase();
  const distances = known.map((each) => editDistance(plain(word), plain(each)));
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  return least <= MAX_SLIPS ? known[distances.indexOf(least)] : undefined;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    row = next;
  }
  return row[b.length];
}
