import { SecretCollector, type Secret } from "../../analysis/secrets/collector.ts";
import { createDetect } from "../../analysis/secrets/detect.ts";
import type { ByteSource } from "../../format/byte-source.ts";
import { pathOfEntry } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { ROOT, type NodeId } from "../../model/node-table.ts";
import { Flag } from "../../model/roles.ts";
import { filesOf } from "../../rewrite/archives.ts";
import { inspectableText } from "../../rewrite/inventory.ts";
import { Work } from "../../rewrite/work.ts";
import { once } from "../once.ts";
import { pacer } from "../pacer.ts";
import type { Session } from "../session.ts";

const STEP = 512;

/** The secrets in what has loaded. It leaves the embedded files compressed, so it misses those found only there. */
export function secretsOf(session: Session): Promise<Secret[]> {
  return once(session, scan);
}

async function scan({ log, host }: Session): Promise<Secret[]> {
  return (await collect(log, pacer(host))).found;
}

/** Those of the embedded files too, which a tool can print although only a file gives them away. */
export async function secretsWithFilesOf(session: Session): Promise<Secret[]> {
  const { log, host, whileStill } = session;
  const collector = await whileStill(() => collect(log, pacer(host)));
  for await (const { name, bytes } of filesOf(await archivesOf(session), new Work(host))) {
    collector.text(pathOfEntry(name));
    collector.text(inspectableText(bytes)?.text ?? "");
  }
  return collector.found;
}

/** The zips of source files, in the log and beside it. */
export async function archivesOf({ files }: Session): Promise<ByteSource[]> {
  return [...new Set((await files.list()).map((file) => file.source))];
}

async function collect(log: BuildLog, pause: () => Promise<void>): Promise<SecretCollector> {
  const collector = new SecretCollector(log.tables, createDetect());
  while (!collector.catchUp(STEP)) await pause();
  for (let node = ROOT; node < log.nodes.limit && collector.needsRecords; node = (node + 1) as NodeId) {
    if (log.hasRecord(node) && !log.nodes.has(node, Flag.derived)) collector.record(log.record(node));
    if (node % STEP === 0) await pause();
  }
  return collector;
}
