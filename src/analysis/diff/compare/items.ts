/** Differences in the items that evaluation produced. */

import { fileName } from "../../../format/paths.ts";
import type { Both, ItemGroup } from "../side.ts";
import type { Difference } from "../types.ts";
import { difference, partsDifference, settingDifferences } from "./differences.ts";
import type { LateNotes, MetadataDifference } from "./late-notes.ts";
import type { Entry, ListComparer, ListDelta } from "./lists.ts";
import { byName, mapBoth, matchBy } from "./match.ts";

/** More than this many items of a type on one side only make one row together. */
const MAX_SINGLE_ITEMS = 10;
const MAX_ITEMS_WITH_METADATA = 1000;

/** Of a folder too, which ends with a slash. */
const lastNameOf = (spec: string) => fileName(spec.replace(/[\\/]$/, ""));

function itemDifference(name: string, entries: Both<Entry | undefined>, lists: Both<string>): Difference {
  const ids = mapBoth(entries, (entry, side) => (entry ? `${lists[side]}:${entry.index}` : lists[side]));
  return difference(
    { category: "item", name, ids },
    mapBoth(entries, (entry) => entry?.spec ?? null),
  );
}

/** An item that only changed its folder, such as from Debug to Release, is one difference and not two. */
function specDifferences(name: string, only: Both<Entry[]>, ids: Both<string>): Difference[] {
  if (only[0].length + only[1].length > MAX_SINGLE_ITEMS) {
    const specs = mapBoth(only, (entries) => entries.map(({ spec }) => spec));
    return [partsDifference({ category: "item", name, ids }, specs, ";")];
  }
  const { pairs: moved, rest } = matchBy(only, ({ spec }) => lastNameOf(spec));
  return [
    ...moved.map((pair) => itemDifference(name, pair, ids)),
    ...rest[0].map((entry) => itemDifference(name, [entry, undefined], ids)),
    ...rest[1].map((entry) => itemDifference(name, [undefined, entry], ids)),
  ];
}

function orderDifference(name: string, specs: Both<string[]>, ids: Both<string>): Difference {
  const orders = mapBoth(specs, (side) => side.join(";"));
  return difference({ category: "item", name, context: "order", ids }, orders);
}

export function metadataDifferences(
  type: string,
  { changed }: ListDelta,
  ids: Both<string>,
): MetadataDifference[] {
  return changed.flatMap(({ entries, metadata }) => {
    const { spec } = entries[1];
    const found = settingDifferences(
      "metadata",
      mapBoth(metadata, (settings, side) => settings.map((each) => ({ ...each, id: ids[side] + each.id }))),
      mapBoth(entries, ({ index }, side) => `${ids[side]}:${index}`),
      `${type} ${spec}`,
    );
    return found.map((difference) => ({ type, spec, difference }));
  });
}

export async function itemDifferences(
  lists: ListComparer,
  groups: Both<ItemGroup[]>,
  owners: Both<string>,
  late: LateNotes,
): Promise<Difference[]> {
  async function compareType(pair: Both<ItemGroup | undefined>) {
    const type = (pair[1] ?? pair[0])!.name;
    const ids = mapBoth(pair, (group, side) => group?.id ?? owners[side]);
    return { type, ids, ...(await lists.compare(pair, { metadataLimit: MAX_ITEMS_WITH_METADATA })) };
  }

  const types = await Promise.all(byName(groups, ({ name }) => name).map(compareType));
  const inItems = late
    .withoutLateItems(types)
    .flatMap(({ type, ids, only, reordered }) =>
      reordered ? orderDifference(type, reordered, ids) : specDifferences(type, only, ids),
    );
  const inMetadata = types.flatMap((each) => metadataDifferences(each.type, each, each.ids));
  return inItems.concat(await late.withoutLateMetadata(inMetadata));
}
