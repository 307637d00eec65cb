import { comparable } from "../text/comparable.ts";

interface Named {
  title: string;
  /** Also searched, but it counts for less. */
  detail?: string;
}

/** 0 if some word is missing. The whole title beats its start, that its middle, and that the detail. */
function scoreOf({ title, detail = "" }: Named, words: string[]): number {
  const name = comparable(title);
  const all = `${name} ${comparable(detail)}`;
  if (!words.every((word) => all.includes(word))) return 0;
  const typed = words.join(" ");
  if (name === typed) return 4;
  if (name.startsWith(typed)) return 3;
  return words.every((word) => name.includes(word)) ? 2 : 1;
}

/** The groups that have matches, each cut to its best, and the group with the very best first. */
export function rankGroups<Entry extends Named>(
  groups: Record<string, Entry[]>,
  text: string,
  limit: number,
) {
  const words = comparable(text).split(/\s+/).filter(Boolean);
  return Object.entries(groups)
    .map(([heading, entries]) => {
      const scored = entries
        .map((entry) => ({ entry, score: scoreOf(entry, words) }))
        .filter(({ score }) => score > 0)
        .sort((a, b) => b.score - a.score);
      const best = scored.slice(0, limit).map(({ entry }) => entry);
      return { heading, entries: best, total: scored.length, score: scored[0]?.score ?? 0 };
    })
    .filter((group) => group.total > 0)
    .sort((a, b) => b.score - a.score);
}
