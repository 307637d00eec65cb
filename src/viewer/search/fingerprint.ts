import { crc32 } from "../../format/container/crc32.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { ROOT } from "../../model/node-table.ts";

/**
 * Tells one build's log from another's by the time of its first event, which is logged to a tenth of a
 * microsecond. Nothing later can count, since the answer is needed as soon as there is one event. It holds
 * no text, so it survives renaming, zipping and redacting. Links and bookmarks store it: never change it.
 */
export function fingerprintOf(log: BuildLog): string {
  // BuildStarted has no node of its own.
  const first = log.nodes.ofEvent(0) || ROOT;
  const checksum = crc32(new TextEncoder().encode(String(log.startMs(first))));
  return checksum.toString(16).padStart(8, "0");
}
