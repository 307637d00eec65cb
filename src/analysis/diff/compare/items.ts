/** Differences in the items that evaluation produced. */

import { laterKey, type Both, type Details } from "../side.ts";
import type { Difference } from "../types.ts";
import { flatMapAtOnce } from "./at-once.ts";
import { difference, partsDifference, settingDifferences } from "./differences.ts";
import type { Entry, ListComparer, ListDelta } from "./lists.ts";
import { byName, mapBoth } from "./match.ts";

/** More than this many items of a type on one side only make one row together. */
const MAX_SINGLE_ITEMS = 10;
const MAX_ITEMS_WITH_METADATA = 1000;

function onlyOnOneSide(name: string, only: Both<Entry[]>, ids: Both<string>): Difference[] {
  if (only[0].length + only[1].length > MAX_SINGLE_ITEMS) {
    const specs = mapBoth(only, (entries) => entries.map(({ spec }) => spec));
    return [partsDifference({ category: "item", name, ids }, specs, ";")];
  }
  return only.flatMap((entries, side) =>
    entries.map(({ spec, index }) =>
      difference(
        { category: "item", name, ids: mapBoth(ids, (id, each) => (each === side ? `${id}:${index}` : id)) },
        side === 0 ? [spec, null] : [null, spec],
      ),
    ),
  );
}

export function metadataDifferences(type: string, { changed }: ListDelta, ids: Both<string>): Difference[] {
  return changed.flatMap(({ entries, metadata }) =>
    settingDifferences(
      "metadata",
      mapBoth(metadata, (settings, side) => settings.map((each) => ({ ...each, id: ids[side] + each.id }))),
      mapBoth(entries, ({ index }, side) => `${ids[side]}:${index}`),
      `${type} ${entries[1].spec}`,
    ),
  );
}

export function itemDifferences(
  lists: ListComparer,
  details: Both<Details>,
  owners: Both<string>,
  isExact: boolean,
): Promise<Difference[]> {
  const groups = mapBoth(details, ({ items }) => items);
  return flatMapAtOnce(
    byName(groups, ({ name }) => name),
    async (pair) => {
      const { name } = (pair[1] ?? pair[0])!;
      const ids = mapBoth(pair, (group, side) => group?.id ?? owners[side]);
      const delta = await lists.compare(pair, { metadataLimit: MAX_ITEMS_WITH_METADATA, isOrdered: isExact });
      const isLate = ({ spec }: Entry) =>
        (["add", "remove"] as const).some((action) =>
          details.every(({ later }) => later.has(laterKey(action, name, spec))),
        );
      const only = mapBoth(delta.only, (entries) => entries.filter((entry) => isExact || !isLate(entry)));
      const found = [...onlyOnOneSide(name, only, ids), ...metadataDifferences(name, delta, ids)];
      if (delta.reordered) {
        const orders = mapBoth(delta.reordered, (specs) => specs.join(";"));
        found.push(difference({ category: "item", name, context: "order", ids }, orders));
      }
      return found;
    },
  );
}
