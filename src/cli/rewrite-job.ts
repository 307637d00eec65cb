/** What the commands that write a log share. They stream the log, and never load it. */

import { existsSync } from "node:fs";
import type { ByteSource } from "../format/byte-source.ts";
import { sidecarNamesOf } from "../format/container/log-in-zip.ts";
import { openContainer, type OpenedLog } from "../format/container/open-container.ts";
import { Work } from "../rewrite/work.ts";
import { blame, severalLogsError } from "./errors.ts";
import { nodeHost } from "./host.ts";
import { openInput, type Input } from "./input.ts";
import type { LogOptions } from "./log-command.ts";
import { printNotice } from "./output.ts";
import { sidecarOf } from "./site.ts";
import { StagedFiles } from "./staged-files.ts";

export interface Job {
  log: OpenedLog;
  /** The zip of sources beside the log, if there is one. */
  sidecars: ByteSource[];
  work: Work;
  outputs: StagedFiles;
  /** Opens another file until the job ends. */
  read(path: string): Promise<ByteSource>;
}

export function sidecarPathOf(log: string): string {
  return sidecarNamesOf(log)[0];
}

/** Runs `action`, and then puts the files that it wrote in their places. */
export async function runJob<T>(
  path: string,
  { entry, output }: LogOptions & { output?: string },
  action: (job: Job) => Promise<T>,
): Promise<T> {
  const input = await openInput(path);
  const opened: Input[] = [input];
  const sidecarPath = sidecarOf(path);
  const outputs = new StagedFiles([path, sidecarPath ?? "-"].filter((name) => name !== "-"));
  const work = new Work(nodeHost);
  const closeFiles = () => Promise.all(opened.splice(0).map((each) => each.close()));
  async function read(name: string): Promise<ByteSource> {
    opened.push(await openInput(name));
    return opened.at(-1)!.source;
  }
  try {
    if (output !== undefined) await outputs.assertWritable(output);
    const log = await openContainer(input, { inflate: nodeHost.inflate, entry });
    if (log.kind === "choose") throw severalLogsError(input.name, log.entries);
    const sidecar = log.sidecar ?? (sidecarPath && (await read(sidecarPath)));
    const result = await action({ log, sidecars: sidecar ? [sidecar] : [], work, outputs, read });
    // Windows does not rename a file that is open.
    await closeFiles();
    const written = await outputs.commit();
    const stale = output !== undefined && sidecarPathOf(output);
    if (stale && !written.includes(stale) && existsSync(stale)) {
      printNotice(
        `${stale} was there before and is unchanged. Viewers will take it for the new log's sources.`,
      );
    }
    return result;
  } catch (error) {
    return blame(input.name)(error);
  } finally {
    work.close();
    outputs.close();
    await closeFiles();
  }
}
