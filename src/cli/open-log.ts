import { BinlogError } from "../format/errors.ts";
import { Viewer } from "../viewer/viewer.ts";
import { blame, severalLogsError, UsageError } from "./errors.ts";
import { nodeHost } from "./host.ts";
import { openInput, type Input } from "./input.ts";
import type { LogOptions } from "./log-command.ts";
import { printNotice } from "./output.ts";
import { sidecarOf } from "./site.ts";

async function load(viewer: Viewer, { name, source }: Input, { entry }: LogOptions): Promise<void> {
  const result = await viewer.open({ name, source }, { entry }).catch(blame(name));
  if (result.kind === "choose") throw severalLogsError(name, result.entries);
  for (const notice of result.status.notices) printNotice(notice);
}

/** A killed build leaves a broken sidecar, which must not keep its log from being read. */
async function addSidecar(viewer: Viewer, path: string, opened: Input[]): Promise<void> {
  try {
    const input = await openInput(path);
    opened.push(input);
    await viewer.addSources(input.source);
  } catch (error) {
    if (!(error instanceof BinlogError || error instanceof UsageError)) throw error;
    printNotice(`The sources in ${path} were left out. ${error.message}`);
  }
}

export async function runOnLog<T>(
  path: string,
  options: LogOptions,
  action: (viewer: Viewer) => Promise<T>,
): Promise<T> {
  const log = await openInput(path);
  const opened = [log];
  const viewer = new Viewer(nodeHost);
  try {
    await load(viewer, log, options);
    const sidecar = sidecarOf(path);
    if (sidecar) await addSidecar(viewer, sidecar, opened);
    return await action(viewer);
  } finally {
    await viewer.close();
    await Promise.all(opened.map((input) => input.close()));
  }
}
