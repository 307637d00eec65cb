/** A log that stays open until its holder closes it, and whose notices are data and not output. */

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
  #sidecar: Input | undefined;

  private constructor(input: Input) {
    this.input = input;
  }

  static async open(path: string, entry?: string): Promise<HeldLog> {
    const log = new HeldLog(await openInput(path));
    try {
      await log.#load(entry);
      await log.#addSidecar(sidecarOf(path));
      return log;
    } catch (error) {
      await log.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    await this.viewer.close();
    await Promise.all([this.input.close(), this.#sidecar?.close()]);
  }

  async #load(entry: string | undefined): Promise<void> {
    const { input } = this;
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
