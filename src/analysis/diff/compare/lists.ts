/** Compares lists of items or arguments. The same two lists recur in many projects, and are compared once. */

import { askBoth, type Both, type Items, type Party, type Setting, type StepValue } from "../side.ts";
import { listEntries } from "./differences.ts";
import { mapBoth, matchBy } from "./match.ts";

export type ListSource = Pick<StepValue, "id" | "hash" | "text">;

export interface Entry {
  spec: string;
  index: number;
  metadataHash: number;
}

export interface ListDelta {
  only: Both<Entry[]>;
  /** Items on both sides whose metadata differs. The ids of the settings lack the list's own id in front. */
  changed: { entries: Both<Entry>; metadata: Both<Setting[]> }[];
  /** All the specs, if they are the same but for their order. */
  reordered?: Both<string[]>;
}

export class ListComparer {
  readonly #parties: Both<Party>;
  readonly #deltas = new Map<string, ListDelta>();

  constructor(parties: Both<Party>) {
    this.#parties = parties;
  }

  /** Metadata is read for at most `metadataLimit` items. */
  async compare(lists: Both<ListSource | undefined>, metadataLimit: number): Promise<ListDelta> {
    const key = `${lists[0]?.hash} ${lists[1]?.hash} ${metadataLimit}`;
    if (!this.#deltas.has(key)) this.#deltas.set(key, await this.#read(lists, metadataLimit));
    return this.#deltas.get(key)!;
  }

  /** The specs of some of the first log's lists, together. */
  async specsBefore(lists: ListSource[]): Promise<Set<string>> {
    const { side, rules } = this.#parties[0];
    const items = await Promise.all(lists.map(({ id }) => side.items(rules, id)));
    return new Set(items.flatMap(({ specs }) => specs));
  }

  async #read(lists: Both<ListSource | undefined>, metadataLimit: number): Promise<ListDelta> {
    const items = await askBoth(this.#parties, async ({ side, rules }, index): Promise<Items> => {
      const list = lists[index];
      if (list && list.text === undefined) return side.items(rules, list.id);
      return { specs: listEntries(list?.text ?? ""), metadataHashes: [] };
    });
    const entries = mapBoth(items, ({ specs, metadataHashes }) =>
      specs.map((spec, index) => ({ spec, index, metadataHash: metadataHashes[index] ?? 0 })),
    );
    const { rest } = matchBy(entries, ({ spec, metadataHash }) => `${metadataHash} ${spec}`);
    const { pairs, rest: only } = matchBy(rest, ({ spec }) => spec);
    const isSameSet = only[0].length + only[1].length === 0;
    const isReordered = isSameSet && items[0].specs.some((spec, index) => spec !== items[1].specs[index]);
    return {
      only,
      changed: await this.#withMetadata(lists, pairs.slice(0, metadataLimit)),
      reordered: isReordered ? mapBoth(items, ({ specs }) => specs) : undefined,
    };
  }

  async #withMetadata(
    lists: Both<ListSource | undefined>,
    pairs: Both<Entry>[],
  ): Promise<ListDelta["changed"]> {
    if (pairs.length === 0) return [];
    const metadata = await askBoth(this.#parties, async ({ side, rules }, index) => {
      const { id, text } = lists[index]!;
      if (text !== undefined) return [];
      const wanted = pairs.map((pair) => pair[index].index);
      const found = await side.metadata(rules, id, wanted);
      return found.map((settings) => settings.map((each) => ({ ...each, id: each.id.slice(id.length) })));
    });
    return pairs.map((entries, at) => ({ entries, metadata: mapBoth(metadata, (side) => side[at] ?? []) }));
  }
}
