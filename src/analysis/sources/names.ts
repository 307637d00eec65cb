/** MSBuild's names ignore case. */

import type { StringId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";

/** Numbers names from 0. All projects share the same few thousand, so each is decoded and lowered only once. */
class Names {
  readonly #log: BuildLog;
  readonly #byKey = new Map<string, number>();
  readonly #bySpelling = new Map<string, number>();
  readonly #byId = new Map<StringId, number>();

  constructor(log: BuildLog) {
    this.#log = log;
  }

  get count(): number {
    return this.#byKey.size;
  }

  numberOf(name: string): number {
    let number = this.#bySpelling.get(name);
    if (number === undefined) {
      const key = name.toLowerCase();
      number = this.#byKey.get(key) ?? this.count;
      this.#byKey.set(key, number);
      this.#bySpelling.set(name, number);
    }
    return number;
  }

  numberOfId(id: StringId): number {
    let number = this.#byId.get(id);
    if (number === undefined) this.#byId.set(id, (number = this.numberOf(this.#log.strings.text(id))));
    return number;
  }
}

const createNames = (log: BuildLog) => new Names(log);

export function namesOf(log: BuildLog): Names {
  return log.memo(createNames);
}

/** Makes a test of whether a node has a name. */
export function isNamed(log: BuildLog, name: string): (node: NodeId) => boolean {
  const names = namesOf(log);
  const wanted = names.numberOf(name);
  return (node) => names.numberOfId(log.nodes.name(node)) === wanted;
}
