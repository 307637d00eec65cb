import type { PayloadWarning } from "../../viewer/types/payloads.ts";
import { activeLog, type OpenLog } from "../state/store.ts";
import type { LogApi } from "../state/worker.ts";
import { fileName } from "../text/format.ts";
import { setRequest, usePayloadRequest, type FileRequest } from "./state.ts";

/** For each log, the files that were dropped for its warnings, by the path in the warning. */
const supplied = new WeakMap<LogApi, Map<string, File>>();
let requests = 0;

function show(name: string, entry: string | null, read: FileRequest["read"]): void {
  setRequest({ kind: "file", id: ++requests, name, entry, read });
}

function showFromDisk(file: File, entry: string | null): void {
  show(file.name, entry, async () => new Uint8Array(await file.arrayBuffer()));
}

export function showEmbedded(log: OpenLog, path: string, entry: string | null = null): void {
  show(fileName(path), entry, async () => {
    const bytes = await log.api.files.bytes(path);
    if (!bytes) throw new Error("The file is not in this log.");
    return bytes;
  });
}

export function followWarning(log: OpenLog, warning: PayloadWarning): void {
  const dropped = supplied.get(log.api)?.get(warning.file);
  if (warning.isEmbedded) showEmbedded(log, warning.file, warning.entry);
  else if (dropped) showFromDisk(dropped, warning.entry);
  else setRequest({ kind: "invitation", warning });
}

export async function showDropped(file: File): Promise<void> {
  const log = activeLog();
  const warning = log && !log.failure ? await warningAbout(log, file) : undefined;
  if (log && warning) {
    supplied.set(log.api, (supplied.get(log.api) ?? new Map()).set(warning.file, file));
  }
  showFromDisk(file, warning?.entry ?? null);
}

/** A dropped file has only a name, which many projects can share: where that leaves doubt, there is no match. */
async function warningAbout(log: OpenLog, file: File): Promise<PayloadWarning | undefined> {
  const hasName = (warning: PayloadWarning) =>
    fileName(warning.file).toLowerCase() === file.name.toLowerCase();
  const { request } = usePayloadRequest.getState();
  if (request?.kind === "invitation" && hasName(request.warning)) return request.warning;
  const named = (await log.api.payloads.warnings()).filter(hasName);
  const selected = named.find((warning) => warning.id === log.place.selected);
  return selected ?? (named.every((warning) => warning.file === named[0].file) ? named[0] : undefined);
}
