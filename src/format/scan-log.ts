import type { OpenedLog } from "./container/open-container.ts";
import { BinlogError, reasonOf } from "./errors.ts";
import type { Scanner } from "./scanner.ts";

/**
 * Feeds a log to a scanner and yields after each chunk, so that the caller can drain, pause or stop.
 * Whatever goes wrong with the input becomes a notice, and what was read before it stands.
 * `onRead` gets each chunk once it is read. It may free the chunk only if the sink keeps none.
 */
export async function* scanLog(
  log: OpenedLog,
  scanner: Scanner,
  onNotice: (text: string) => void,
  onRead?: (chunk: Uint8Array) => void,
): AsyncIterable<void> {
  let failure: string | undefined;
  const chunks = log.open()[Symbol.asyncIterator]();
  const next = () =>
    chunks.next().catch((error: unknown) => {
      failure = reasonOf(error).replace(/\.$/, "");
      return undefined;
    });
  try {
    // Reading goes on past the end marker, since the checksum comes after it.
    for (let chunk = await next(); chunk && !chunk.done; chunk = await next()) {
      scanner.push(chunk.value);
      onRead?.(chunk.value);
      yield;
      if (scanner.state === "damaged") break;
    }
  } finally {
    await chunks.return?.();
  }
  scanner.finish();
  yield;
  const notice =
    failure === undefined ? endingNotice(log, scanner) : `Reading stopped early: ${failure}. ${SHOWN}`;
  if (notice) onNotice(notice);
  const isDamaged = scanner.state === "damaged" || log.fault() === "corrupt" || log.fault() === "checksum";
  if (isDamaged && (await log.seemsConverted())) {
    onNotice("The likely cause is line-ending conversion. Get the original again as a binary file.");
  }
}

const SHOWN = "Everything before that point is shown.";

/** For a log that stops before its first event, which leaves nothing to show. */
export function noEventsError(notices: string[]): BinlogError {
  const causes = notices.join(" ").replace(` ${SHOWN}`, "");
  return new BinlogError(`No event could be read from this log. ${causes}`);
}

function endingNotice(log: OpenedLog, scanner: Scanner): string | undefined {
  const fault = log.fault();
  if (scanner.state === "damaged") return `The log is damaged: ${scanner.damage}. ${SHOWN}`;
  if (fault === "corrupt") return `The log is damaged: its compressed data is corrupt. ${SHOWN}`;
  if (fault === "checksum") {
    const extent =
      scanner.state === "ended" ? "some values may be wrong" : "it ends early and some values may be wrong";
    return `The log's checksum does not match, so the file was damaged after it was written: ${extent}.`;
  }
  if (scanner.state === "reading") {
    return `The log is cut off: the build was killed or is still running, or the copy is incomplete. ${SHOWN}`;
  }
  return fault === "cut"
    ? "The file is cut off after its last event, so its checksum could not be checked."
    : undefined;
}
