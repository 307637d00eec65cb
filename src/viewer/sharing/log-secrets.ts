import { SecretCollector, type Secret } from "../../analysis/secrets/collector.ts";
import { createDetect } from "../../analysis/secrets/detect.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { ROOT, type NodeId } from "../../model/node-table.ts";
import { Flag } from "../../model/roles.ts";
import { Work } from "../../rewrite/work.ts";
import type { Session } from "../session.ts";

const STEP = 512;

const createCache = (): { secrets?: Promise<Secret[]> } => ({});

/** The secrets in what has loaded. It leaves the embedded files compressed, so it misses those found only there. */
export function secretsOf({ log, host, whileStill }: Session): Promise<Secret[]> {
  return (log.memo(createCache).secrets ??= whileStill(() => collect(log, new Work(host))));
}

async function collect(log: BuildLog, work: Work): Promise<Secret[]> {
  const collector = new SecretCollector(log.tables, createDetect());
  while (!collector.catchUp(STEP)) await work.breathe();
  for (let node = ROOT; node < log.nodes.limit && collector.needsRecords; node = (node + 1) as NodeId) {
    if (log.hasRecord(node) && !log.nodes.has(node, Flag.derived)) collector.record(log.record(node));
    if (node % STEP === 0) await work.breathe();
  }
  return collector.found;
}
