import { startsWith } from "../../format/byte-source.ts";
import { decodeText } from "../../format/text-file.ts";
import { startsWithHeader } from "../../nrbf/header.ts";

export type PayloadFileKind = "nrbf" | "resx" | "resources";

/** A serialized entry of a file, not yet decoded: its bytes, or why they cannot be had. */
export type StoredEntry = { name: string; line?: number } & ({ bytes: Uint8Array } | { error: string });

export interface StoredEntries {
  entries: StoredEntry[];
  /** How many entries are not serialized: strings, images and the like. */
  plainEntries: number;
  notices: string[];
}

const RESOURCES_MAGIC = [0xce, 0xca, 0xef, 0xbe];
const HEAD_BYTES = 1 << 16;

/** Tells the three kinds of file apart by how they begin. Null for any other file. */
export function payloadFileKind(bytes: Uint8Array): PayloadFileKind | null {
  if (startsWithHeader(bytes)) return "nrbf";
  if (startsWith(bytes, RESOURCES_MAGIC)) return "resources";
  const text = decodeText(bytes.subarray(0, HEAD_BYTES))?.text ?? "";
  return /^\s*</.test(text) && /<root[\s/>]/.test(text) ? "resx" : null;
}
