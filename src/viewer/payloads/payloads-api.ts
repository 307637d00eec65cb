import { payloadFileKind } from "../../analysis/payloads/file-kind.ts";
import { readPayloadFile, storedEntries, type Entry } from "../../analysis/payloads/payload-file.ts";
import { formatterWarnings } from "../../analysis/payloads/warnings.ts";
import { idOfNode } from "../../model/ids.ts";
import type { Payload } from "../../nrbf/index.ts";
import type { CurrentSession } from "../session.ts";
import type {
  PayloadBranch,
  PayloadEntry,
  PayloadFileKind,
  PayloadListing,
  PayloadRow,
  PayloadWarning,
} from "../types/payloads.ts";
import { rowOf, rowsUnder } from "./rows.ts";

/** BinaryFormatter payloads. Only `embedded` and `warnings` need an open log. */
export class PayloadsApi {
  readonly #session: CurrentSession;
  #entries: Entry[] = [];

  constructor(session: CurrentSession) {
    this.#session = session;
  }

  /** The first 64 KB of a file are enough. */
  kindOf(bytes: Uint8Array): PayloadFileKind | null {
    return payloadFileKind(bytes);
  }

  /** Decodes a payload, a .resx or a .resources file. It takes the place of the one opened before. */
  async open(bytes: Uint8Array): Promise<PayloadListing> {
    const file = await readPayloadFile(bytes);
    this.#entries = file.entries;
    return { ...file, entries: file.entries.map(describeEntry) };
  }

  /** At most 100 rows. `entry` is an index into the listing's entries. */
  rows(entry: number, branch: PayloadBranch): PayloadRow[] {
    return rowsUnder(this.#payload(entry), branch);
  }

  /** The whole of a string record. */
  text(entry: number, id: number): string {
    const record = this.#payload(entry).records.get(id);
    if (record?.kind !== "string") throw new Error(`Record ${id} is not a string.`);
    return record.value;
  }

  /** How many payloads an embedded file holds, without decoding them. Null if it is none of the three kinds. */
  async embedded(path: string): Promise<{ kind: PayloadFileKind; payloads: number } | null> {
    const { files } = this.#session();
    const file = await files.find(path);
    if (!file) return null;
    const bytes = await files.bytes(file);
    const kind = payloadFileKind(bytes);
    if (!kind) return null;
    return { kind, payloads: kind === "nrbf" ? 1 : (await storedEntries(bytes, kind)).entries.length };
  }

  async warnings(): Promise<PayloadWarning[]> {
    const { log, files } = this.#session();
    const warnings: PayloadWarning[] = [];
    for (const { node, file, entry } of log.memo(formatterWarnings)) {
      const isEmbedded = (await files.find(file)) !== undefined;
      warnings.push({ id: idOfNode(log, node), file, entry, isEmbedded });
    }
    return warnings;
  }

  #payload(index: number): Payload {
    const entry = this.#entries[index];
    if (!entry || "error" in entry) throw new Error(`Entry ${index} has no payload.`);
    return entry.payload;
  }
}

function describeEntry(entry: Entry): PayloadEntry {
  if ("error" in entry) return entry;
  const { payload, ...place } = entry;
  const root = rowOf({ label: entry.name || "root", value: payload.root });
  return { ...place, root, records: payload.records.size, byteLength: payload.byteLength };
}
