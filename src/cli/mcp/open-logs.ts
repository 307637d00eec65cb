import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { systemReason, UsageError } from "../errors.ts";
import { HeldLog } from "../held-log.ts";
import { sidecarOf } from "../site.ts";

/** At least the two of a comparison. */
const MOST_OPEN_LOGS = 3;

/** Differs whenever the file was written or replaced. */
async function stampOf(path: string): Promise<string> {
  const stats = await stat(path, { bigint: true }).catch((error: unknown) => {
    throw new UsageError(`Cannot open ${path}: ${systemReason(error)}.`);
  });
  // A pipe would block every later call, and standard input carries the protocol.
  if (!stats.isFile())
    throw new UsageError(`${path} is not a file. Name a .binlog, or a zip that holds one.`);
  return [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join();
}

/** The logs that were asked about last. It serves one call at a time, or it could close a log that is in use. */
export class OpenLogs {
  /** The one that was used longest ago comes first. */
  readonly #logs = new Map<string, { log: HeldLog; stamp: string }>();
  /** Outlives the log itself, so that a rebuild is also told when the log had been closed. */
  readonly #lastStamps = new Map<string, string>();

  /** Adds to `notices` what the caller should know about this log. */
  async get(name: string, entry: string | undefined, notices: string[]): Promise<HeldLog> {
    const path = resolve(name);
    const key = JSON.stringify([path, entry]);
    const sidecar = sidecarOf(path);
    const stamp = `${await stampOf(path)} ${sidecar && (await stampOf(sidecar).catch(() => ""))}`;
    if (this.#logs.get(key)?.stamp !== stamp) await this.#close(key);
    const log = this.#logs.get(key)?.log ?? (await this.#open(path, entry));
    this.#logs.delete(key);
    this.#logs.set(key, { log, stamp });

    if ((this.#lastStamps.get(key) ?? stamp) !== stamp)
      notices.push(`${path} has changed and was read again. Ids and offsets from before no longer hold.`);
    this.#lastStamps.set(key, stamp);
    notices.push(...log.notices.map((notice) => `${log.input.name}: ${notice}`));
    return log;
  }

  async closeAll(): Promise<void> {
    for (const key of this.#logs.keys()) await this.#close(key);
  }

  /** Makes room first, so that memory never holds one log too many. */
  async #open(path: string, entry: string | undefined): Promise<HeldLog> {
    const [oldest] = this.#logs.keys();
    if (this.#logs.size >= MOST_OPEN_LOGS) await this.#close(oldest);
    return HeldLog.open(path, entry);
  }

  async #close(key: string): Promise<void> {
    const held = this.#logs.get(key);
    this.#logs.delete(key);
    await held?.log.close();
  }
}
