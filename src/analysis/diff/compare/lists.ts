/** Compares lists of items or arguments. The same two lists recur in many projects, and are compared once. */

import { splitList } from "../../conditions/references.ts";
import { hashesOfTexts, keyAt, unmatchedEntries, type Hashes } from "../hashes.ts";
import { askBoth, type Both, type ItemTexts, type Party, type Setting, type StepValue } from "../side.ts";
import { mapBoth, matchBy } from "./match.ts";

type ListSource = Pick<StepValue, "node" | "hash" | "text" | "arguments">;

export interface Entry {
  spec: string;
  index: number;
}

export interface ListDelta {
  only: Both<Entry[]>;
  /** Items on both sides whose metadata differs. The ids of the settings lack the list's own id in front. */
  changed: { entries: Both<Entry>; metadata: Both<Setting[]> }[];
  /** All the specs, if their order counts and they are the same but for that. */
  reordered?: Both<string[]>;
}

interface ListOptions {
  /** Metadata is read for at most this many items. */
  metadataLimit: number;
  /** In an exact comparison, every list is. */
  isOrdered?: boolean;
}

/** A list whose text is read only where it is needed. */
interface List {
  hashes: Hashes;
  texts(specs: number[], metadata: number[]): ItemTexts | Promise<ItemTexts>;
}

async function openList({ side, rules }: Party, source: ListSource | undefined): Promise<List> {
  if (source && source.text === undefined && !source.arguments) {
    return {
      hashes: await side.items(rules, source.node),
      texts: (specs, metadata) => side.itemTexts(rules, source.node, specs, metadata),
    };
  }
  const parts = source?.arguments ?? splitList(source?.text ?? "");
  return {
    hashes: hashesOfTexts(parts),
    texts: (specs) => ({ specs: specs.map((index) => parts[index]), metadata: [] }),
  };
}

/** The entries whose specs one side lacks, and the pairs that differ in their metadata. */
function matchEntries(lists: Both<List>): { only: Both<number[]>; changed: Both<number>[] } {
  const unmatched = mapBoth(unmatchedEntries(lists[0].hashes, lists[1].hashes), (entries, side) =>
    entries.map((index) => ({ index, spec: keyAt(lists[side].hashes, index) })),
  );
  const { pairs, rest } = matchBy(unmatched, ({ spec }) => spec);
  return {
    only: mapBoth(rest, (entries) => entries.map(({ index }) => index)),
    changed: pairs.map((pair) => mapBoth(pair, ({ index }) => index)),
  };
}

/** The lists have the same specs. */
async function specsIfReordered([before, after]: Both<List>): Promise<Both<string[]> | undefined> {
  const all = Array.from({ length: before.hashes.length / 2 }, (_, index) => index);
  if (all.every((index) => keyAt(before.hashes, index) === keyAt(after.hashes, index))) return undefined;
  const texts = await Promise.all([before.texts(all, []), after.texts(all, [])]);
  return mapBoth(texts, ({ specs }) => specs);
}

async function deltaOf(lists: Both<List>, { metadataLimit, isOrdered }: ListOptions): Promise<ListDelta> {
  const { only, changed } = matchEntries(lists);
  const shown = changed.slice(0, metadataLimit);
  const texts = await Promise.all(
    mapBoth(lists, (list, side) => {
      const withMetadata = shown.map((pair) => pair[side]);
      return list.texts([...withMetadata, ...only[side]], withMetadata);
    }),
  );
  const isSameSet = only[0].length + only[1].length === 0;
  return {
    only: mapBoth(only, (indexes, side) =>
      indexes.map((index, at) => ({ index, spec: texts[side].specs[shown.length + at] })),
    ),
    changed: shown.map((pair, at) => ({
      entries: mapBoth(pair, (index, side) => ({ index, spec: texts[side].specs[at] })),
      metadata: mapBoth(texts, ({ metadata }) => metadata[at] ?? []),
    })),
    reordered: isOrdered && isSameSet ? await specsIfReordered(lists) : undefined,
  };
}

export class ListComparer {
  readonly #parties: Both<Party>;
  readonly #deltas = new Map<string, Promise<ListDelta>>();

  constructor(parties: Both<Party>) {
    this.#parties = parties;
  }

  compare(sources: Both<ListSource | undefined>, options: ListOptions): Promise<ListDelta> {
    const key = `${sources[0]?.hash} ${sources[1]?.hash} ${options.metadataLimit} ${options.isOrdered}`;
    if (!this.#deltas.has(key)) this.#deltas.set(key, this.#read(sources, options));
    return this.#deltas.get(key)!;
  }

  async #read(sources: Both<ListSource | undefined>, options: ListOptions): Promise<ListDelta> {
    const lists = await askBoth(this.#parties, (party, index) => openList(party, sources[index]));
    return deltaOf(lists, { ...options, isOrdered: options.isOrdered || this.#parties[0].rules.exact });
  }
}
