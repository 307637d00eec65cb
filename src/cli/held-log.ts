/** A log that stays open until its holder closes it, and whose notices are data and not output. */

import type { ByteSource } from "../format/byte-source.ts";
import { BinlogError } from "../format/errors.ts";
import { Viewer } from "../viewer/viewer.ts";
import { blame, severalLogsError, UsageError } from "./errors.ts";
import { nodeHost } from "./host.ts";
import { openInput, type Input } from "./input.ts";
import { sidecarOf } from "./site.ts";

export class HeldLog {
  readonly viewer = new Viewer(nodeHost);
  readonly notices: string[] = [];
  readonly input: Input;
  readonly entry: string | undefined;
  #sidecar: Input | undefined;

  private constructor(input: Input, entry: string | undefined) {
    this.input = input;
    this.entry = entry;
  }

  static async open(path: string, entry?: string): Promise<HeldLog> {
    const log = new HeldLog(await openInput(path), entry);
    try {
      await log.#load();
      await log.#addSidecar(sidecarOf(path));
      return log;
    } catch (error) {
      await log.close();
      throw error;
    }
  }

  /** The zip of sources beside the log. */
  get sidecar(): ByteSource | undefined {
    return this.#sidecar?.source;
  }

  async close(): Promise<void> {
    await this.viewer.close();
    await Promise.all([this.input.close(), this.#sidecar?.close()]);
  }

  async #load(): Promise<void> {
    const { input, entry } = this;
    const result = await this.viewer.open(input, { entry }).catch(blame(input.name));
    if (result.kind === "choose") throw severalLogsError(input.name, result.entries);
    this.notices.push(...result.status.notices);
  }

  /** A killed build leaves a broken sidecar, which must not keep its log from being read. */
  async #addSidecar(path: string | undefined): Promise<void> {
    if (!path) return;
    try {
      this.#sidecar = await openInput(path);
      await this.viewer.addSources(this.#sidecar.source);
    } catch (error) {
      if (!(error instanceof BinlogError || error instanceof UsageError)) throw error;
      await this.#sidecar?.close();
      this.#sidecar = undefined;
      this.notices.push(`The sources in ${path} were left out. ${error.message}`);
    }
  }
}
