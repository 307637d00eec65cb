import { BinlogError } from "../../format/errors.ts";
import { decodeText } from "../../format/text-file.ts";
import { decode, type Payload } from "../../nrbf/decode.ts";
import { NrbfError } from "../../nrbf/reader.ts";
import { payloadFileKind, type PayloadFileKind, type StoredEntries, type StoredEntry } from "./file-kind.ts";
import { readResources } from "./resources.ts";

export type Entry = { name: string; line?: number } & ({ payload: Payload } | { error: string });

export interface PayloadFile {
  kind: PayloadFileKind;
  /** A bare payload is one entry, with an empty name. */
  entries: Entry[];
  plainEntries: number;
  notices: string[];
}

/** A damaged entry of a resource file carries its error, and the others are still read. */
export async function readPayloadFile(bytes: Uint8Array): Promise<PayloadFile> {
  const kind = payloadFileKind(bytes);
  if (kind === "nrbf") return readBarePayload(bytes);
  if (kind) {
    const stored = await storedEntries(bytes, kind);
    return { ...stored, kind, entries: stored.entries.map(decodeEntry) };
  }
  if (bytes.length === 0) throw new BinlogError("The file is empty.");
  throw new BinlogError("This is not a BinaryFormatter payload, a .resx or a .resources file.");
}

export async function storedEntries(bytes: Uint8Array, kind: "resx" | "resources"): Promise<StoredEntries> {
  if (kind === "resources") return readResources(bytes);
  const { readResx } = await import("./resx.ts");
  const decoded = decodeText(bytes);
  if (!decoded) throw new BinlogError("The .resx file holds bytes that are not text.");
  return readResx(decoded.text);
}

function readBarePayload(bytes: Uint8Array): PayloadFile {
  const entry = decodeEntry({ name: "", bytes });
  if ("error" in entry) throw new BinlogError(entry.error);
  const { byteLength } = entry.payload;
  const notice = `The payload takes ${byteLength} of the file's ${bytes.length} bytes. The rest is not shown.`;
  return {
    kind: "nrbf",
    entries: [entry],
    plainEntries: 0,
    notices: byteLength < bytes.length ? [notice] : [],
  };
}

function decodeEntry(stored: StoredEntry): Entry {
  if ("error" in stored) return stored;
  const { bytes, ...place } = stored;
  try {
    return { ...place, payload: decode(bytes) };
  } catch (error) {
    if (!(error instanceof NrbfError)) throw error;
    return { ...place, error: `The payload cannot be read at offset ${error.offset}: ${error.reason}.` };
  }
}
