import { spareWorker } from "../state/worker.ts";

const headBytes = 1 << 16;
const gzipFirstByte = 0x1f;

export async function holdsPayloads(file: File): Promise<boolean> {
  const head = new Uint8Array(await file.slice(0, headBytes).arrayBuffer());
  // Nearly every file is a log, which should not wait for the worker's answer.
  if (head[0] === gzipFirstByte) return false;
  // A damaged file of such a name is better told what is wrong with it than that it is no log.
  if (/\.(resx|resources|nrbf)$/i.test(file.name)) return true;
  const worker = spareWorker();
  return (await Promise.race([worker.api.payloads.kindOf(head), worker.crashed])) !== null;
}
