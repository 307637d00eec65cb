/** Where the log shows no write of a newer file, a target without a check may be behind it. */

import { pushTo } from "../../format/collections.ts";
import { fileName, folderOf, isInObj } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { baseFolderOf, fileKey } from "../copies/files.ts";
import type { StaleTarget } from "./checks.ts";
import { commandsOfTarget, copiesAlways } from "./unchecked-targets.ts";

const WORD_BREAK = /[\s"'=:;,\\/]/;
const GENERATED_NAME = /[\\/](?:dist|generated)[\\/]|\.(?:g|generated|min|bundle)\.\w+$/i;

export class PossibleWriters {
  readonly #log: BuildLog;
  /** By the key of their project's folder, and by that followed by each word of their commands. */
  readonly #targets = new Map<string, NodeId[]>();

  constructor(log: BuildLog, unchecked: StaleTarget[]) {
    this.#log = log;
    for (const { node: target } of unchecked) {
      if (copiesAlways(log, target)) continue;
      const folder = baseFolderOf(log, target);
      const words = commandsOfTarget(log, target).flatMap((line) => log.name(line).split(WORD_BREAK));
      for (const word of new Set(["", ...words])) pushTo(this.#targets, fileKey(folder + word), target);
    }
  }

  /** Any other file may well have been edited, so the target's command has to name it. */
  of(file: string, reader: NodeId): NodeId | undefined {
    const looksGenerated = isInObj(file) || GENERATED_NAME.test(file);
    return this.naming(file, reader) ?? (looksGenerated ? this.#lastBefore(reader, file, "") : undefined);
  }

  naming(file: string, reader: NodeId): NodeId | undefined {
    return this.#lastBefore(reader, file, fileName(file));
  }

  /** In the nearest project above the file that has one. */
  #lastBefore(reader: NodeId, file: string, word: string): NodeId | undefined {
    const log = this.#log;
    for (let folder = folderOf(file); folder; folder = folderOf(folder.slice(0, -1))) {
      const targets = this.#targets.get(fileKey(folder + word));
      const found = targets?.findLast((target) => log.endMs(target) <= log.startMs(reader));
      if (found) return found;
    }
    return undefined;
  }
}
