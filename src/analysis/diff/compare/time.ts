import type { Both, Digest } from "../side.ts";
import type { TimeChange, TimeComparison, TimeKind } from "../types.ts";
import { byName, mapBoth } from "./match.ts";

function changesIn(digests: Both<Digest>, kind: TimeKind): TimeChange[] {
  const totals = mapBoth(digests, ({ times }) => times[kind]);
  const size = ({ beforeMs, afterMs }: TimeChange) => Math.abs(afterMs - beforeMs);
  return byName(totals, ({ name }) => name)
    .map(([before, after]) => ({
      name: (after ?? before)!.name,
      beforeMs: Math.round(before?.ms ?? 0),
      afterMs: Math.round(after?.ms ?? 0),
      links: { before: { id: before?.id }, after: { id: after?.id } },
    }))
    .filter((change) => size(change) > 0)
    .sort((a, b) => size(b) - size(a));
}

export function compareTime(digests: Both<Digest>): TimeComparison {
  return {
    beforeMs: Math.round(digests[0].durationMs),
    afterMs: Math.round(digests[1].durationMs),
    projects: changesIn(digests, "projects"),
    targets: changesIn(digests, "targets"),
    tasks: changesIn(digests, "tasks"),
  };
}
