import type { TimeRange } from "../../viewer/types/timing.ts";
import { setParam, setPlace } from "../state/navigation.ts";
import type { OpenLog } from "../state/store.ts";
import { toast } from "../state/toast.ts";
import type { LogApi } from "../state/worker.ts";
import { fileName } from "../text/format.ts";
import { download } from "../widgets/transfer.ts";
import { formatRange, params, withMargin } from "./ranges.ts";

export function showTime(range: TimeRange, selected?: string): void {
  setParam(params.view, formatRange(withMargin(range)));
  setPlace(selected ? { view: "timeline", selected } : { view: "timeline" });
}

/** Selects a node and zooms to it. What lies in no project or evaluation has no place there. */
export async function showInTimeline(api: LogApi, id: string): Promise<void> {
  const details = await api.timing.details(id);
  if (details) showTime(details, id);
  else setPlace({ view: "timeline", selected: id });
}

export async function saveTrace({ api, status }: OpenLog): Promise<void> {
  toast("Writing the trace…");
  const trace = await api.timing.startTrace();
  const pieces: Blob[] = [];
  for (let piece; (piece = await api.timing.tracePiece(trace)) !== null;) pieces.push(new Blob([piece]));
  download(`${fileName(status.name).replace(/\.binlog$/i, "")}.trace.json`, new Blob(pieces));
  toast("Saved. Open the file in Perfetto or chrome://tracing.");
}
