import { partiesOf } from "../../analysis/diff/compare/compare.ts";
import { groupBy } from "../../analysis/diff/compare/match.ts";
import { askBoth } from "../../analysis/diff/side.ts";
import type {
  Change,
  ChangeGroup,
  ChangeRow,
  Comparison,
  ComparisonSummary,
  Occurrence,
  Rank,
} from "../types/compare.ts";
import { compareLogs, type Comparable } from "./compare-logs.ts";

const FIRST_ROWS: Record<Rank, number> = { result: 8, cause: 8, effect: 3 };

function textOf({ category, projects, occurrences }: Change): string {
  const texts = occurrences.flatMap(({ name, context, before, after }) => [name, context, before, after]);
  return [category, ...projects, ...new Set(texts)].join("\n").toLowerCase();
}

function rowOf({ occurrences, projects, ...change }: Change, index: number): ChangeRow {
  return { ...change, index, projectCount: projects.length, occurrenceCount: occurrences.length };
}

export interface Watcher {
  onProgress(share: number): void;
  onPreview(summary: ComparisonSummary): void;
}

/** Holds a comparison, and hands it out a screenful at a time. */
export class OpenComparison {
  /** A preview's changes stay in front of the final ones, since its rows may still be on screen and asked about. */
  #changes: Change[] = [];
  /** The indexes of the latest changes. */
  #current: number[] = [];
  #texts: string[] | undefined;
  #compared: { before: Comparable; after: Comparable; exact: boolean } | undefined;

  async compare(
    before: Comparable,
    after: Comparable,
    exact: boolean,
    watcher: Watcher,
  ): Promise<ComparisonSummary> {
    this.#compared = { before, after, exact };
    const onPreview = (preview: Comparison) => {
      // A sample without differences says nothing about the rest.
      if (preview.changes.length > 0) watcher.onPreview(this.#hold(preview, true));
    };
    const comparison = await compareLogs(before, after, { exact, onProgress: watcher.onProgress, onPreview });
    return this.#hold(comparison, false);
  }

  #hold({ changes, time, folders, notices }: Comparison, isPreview: boolean): ComparisonSummary {
    this.#current = changes.map((_, index) => this.#changes.length + index);
    this.#changes = this.#changes.concat(changes);
    this.#texts = undefined;
    const hasCause = changes.some(({ rank }) => rank === "cause");
    return { changeCount: changes.length, hasCause, isPreview, time, folders, notices };
  }

  /** Only changes with all the words of `filter`. `limits` asks for more rows of a group, by its key. */
  groups(filter: string, limits: Record<string, number> = {}): ChangeGroup[] {
    const changes = this.#changes;
    const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
    const matches = (index: number) =>
      words.every((word) => (this.#texts ??= changes.map(textOf))[index].includes(word));
    const groups = groupBy(
      this.#current.filter(matches),
      (at) => `${changes[at].rank} ${changes[at].category}`,
    );
    return [...groups].map(([key, indexes]) => {
      const { rank, category } = changes[indexes[0]];
      const rows = indexes
        .slice(0, limits[key] ?? FIRST_ROWS[rank])
        .map((index) => rowOf(changes[index], index));
      return { key, rank, category, total: indexes.length, rows };
    });
  }

  occurrences(index: number, limit: number): Occurrence[] {
    return this.#changes[index]?.occurrences.slice(0, limit) ?? [];
  }

  /** Both texts of a changed file, as they were compared. Empty where it is absent, null where it is not text. */
  async fileTexts(index: number): Promise<[string | null, string | null]> {
    if (!this.#compared) throw new Error("Nothing has been compared.");
    const { before, after, exact } = this.#compared;
    const { links } = this.#changes[index];
    const paths = [links.before.file, links.after.file];
    const { parties } = await partiesOf([before.compare, after.compare], exact);
    return askBoth(parties, async ({ side, rules }, at) => {
      const path = paths[at];
      return path === undefined ? "" : side.fileText(rules, path);
    });
  }
}
