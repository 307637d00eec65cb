import { crc32 } from "../../format/container/crc32.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { ROOT, type NodeId } from "../../model/node-table.ts";
import { Flag } from "../../model/roles.ts";

/**
 * Tells one build's log from another's by the time of its first event, which is logged to a tenth of a
 * microsecond. Nothing later can count, since the answer is needed as soon as there is one event. It holds
 * no text, so it survives renaming, zipping and redacting. Links and bookmarks store it: never change it.
 */
export function fingerprintOf(log: BuildLog): string {
  // BuildStarted has no node of its own.
  const first = log.nodes.ofEvent(0) || ROOT;
  return checksumOf(String(log.startMs(first)));
}

/**
 * Tells the event behind a row from the one that has its id in a slice of the log, which can have the same
 * fingerprint. It holds no text either. Links and bookmarks store it: never change it.
 */
export function stampOf(log: BuildLog, node: NodeId): string {
  let event = node;
  while (event !== ROOT && log.nodes.has(event, Flag.derived)) event = log.nodes.parent(event);
  return checksumOf(event === ROOT ? "" : `${log.record(event).kind} ${log.startMs(event)}`);
}

function checksumOf(text: string): string {
  return crc32(new TextEncoder().encode(text)).toString(16).padStart(8, "0");
}
