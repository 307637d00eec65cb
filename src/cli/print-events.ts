import { openContainer } from "../format/container/open-container.ts";
import type { LogEvent } from "../format/layouts.ts";
import { readEvents } from "../format/read-events.ts";
import { blame, severalLogsError } from "./errors.ts";
import { eventJson } from "./event-json.ts";
import { nodeHost } from "./host.ts";
import { withInput, type Input } from "./input.ts";
import type { LogOptions } from "./log-command.ts";
import { printJsonLines, printNotice } from "./output.ts";

/** One at a time: a batch's rebuilt messages can be a hundred times the size of its records. */
function* asJson(events: LogEvent[]): Iterable<unknown> {
  for (const event of events) yield eventJson(event);
}

async function printAll(input: Input, { entry }: LogOptions): Promise<void> {
  const options = { inflate: nodeHost.inflate, entry, onNotice: printNotice };
  const log = await openContainer(input, options);
  if (log.kind === "choose") throw severalLogsError(input.name, log.entries);
  for await (const events of readEvents(input, options)) await printJsonLines(asJson(events));
}

export function printEvents(path: string, options: LogOptions): Promise<void> {
  return withInput(path, (input) => printAll(input, options).catch(blame(input.name)));
}
