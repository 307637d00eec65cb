/** What MSBuild measured itself: the evaluation profile, and the time of each BuildCheck. */

import { layouts } from "../../format/layouts.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { profileEntryOf } from "../../model/facts.ts";
import { ROOT, type NodeId } from "../../model/node-table.ts";
import { Folder, Role } from "../../model/roles.ts";
import { addRun, slowestFirst, type Total } from "./totals.ts";

const TICKS_PER_MS = 10_000;
const LONGEST_TEXT = 200;
const KINDS = ["element", "condition", "glob"];

/** `ms` leaves out what is nested in the place, so the places add up to the whole. */
export interface ProfiledPlace extends Total {
  kind: string;
  file: string;
  line: number;
  inclusiveMs: number;
}

export function exclusiveMsOf(log: BuildLog, entry: NodeId): number {
  return Number(profileEntryOf(log, entry).exclusiveTicks) / TICKS_PER_MS;
}

/** Adds up the profiles by place in the source. They run to millions of entries, so it pauses between them. */
export async function sumProfiles(log: BuildLog, pause: () => Promise<void>): Promise<ProfiledPlace[]> {
  const totals = new Map<string, Total>();
  const places = new Map<string, Omit<ProfiledPlace, keyof Total>>();
  for (const evaluation of log.all(Role.evaluation)) {
    const folder = log.childFolder(evaluation, Folder.profile);
    if (!folder) continue;
    for (let node = log.nodes.firstChild(folder); node; node = log.nodes.following(node, folder)) {
      const entry = profileEntryOf(log, node);
      const text = entry.elementDescription ?? entry.elementName ?? entry.passDescription ?? "";
      const name = text.slice(0, LONGEST_TEXT);
      const key = [entry.file, entry.line, entry.kind, entry.pass, entry.elementName ?? name].join("\n");
      const kind = entry.file ? (KINDS[entry.kind] ?? "element") : "pass";
      const place = places.get(key) ?? {
        kind,
        file: entry.file ?? "",
        line: entry.line ?? 0,
        inclusiveMs: 0,
      };
      place.inclusiveMs += Number(entry.inclusiveTicks) / TICKS_PER_MS;
      places.set(key, place);
      addRun(totals, key, name, node, Number(entry.exclusiveTicks) / TICKS_PER_MS);
    }
    await pause();
  }
  return slowestFirst([...totals].map(([key, total]) => ({ ...total, ...places.get(key)! })));
}

function sumChecks(log: BuildLog): Total[] {
  // The build's first messages are moved into a folder when there are many.
  const parents = [ROOT, log.childFolder(ROOT, Folder.messages)].filter(Boolean);
  const messages = parents.flatMap((parent) => log.nodes.children(parent));
  const reports = messages.flatMap((node) => {
    const isReport = log.nodes.wire(node) === layouts.BuildCheckTracing.wire;
    const event = isReport ? log.eventAs(node, "BuildCheckTracing") : undefined;
    return event ? { node, event } : [];
  });
  // Each worker reports its own times, and the main process then reports the sum of them all.
  const sums = reports.filter(({ event }) => (event.context?.nodeId ?? 0) <= 0);
  const totals = new Map<string, Total>();
  for (const { node, event } of sums.length > 0 ? sums : reports) {
    for (const [name, ticks] of event.timings) {
      if (name) addRun(totals, name, name, node, (Number(ticks) || 0) / TICKS_PER_MS);
    }
  }
  return slowestFirst(totals.values());
}

export function checkTimesOf(log: BuildLog): Total[] {
  return log.memo(sumChecks);
}
