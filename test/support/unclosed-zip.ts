import { Zip, ZipPassThrough } from "fflate";

/** A zip that was written as a stream, with each entry's sizes after its data, and that never got its directory. */
export function unclosedZip(files: Record<string, Uint8Array>, isZip64: boolean): Uint8Array {
  const parts: Uint8Array[] = [];
  const zip = new Zip((_error, part) => parts.push(part));
  const highHalf = new Uint8Array(isZip64 ? 4 : 0);
  for (const [name, bytes] of Object.entries(files)) {
    // Stored, so that the descriptors of an inner zip stand in the data.
    const entry = Object.assign(new ZipPassThrough(name), { mtime: "2026-01-01" });
    zip.add(entry);
    entry.push(bytes, true);
    const descriptor = parts.pop()!;
    parts.push(descriptor.subarray(0, 12), highHalf, descriptor.subarray(12), highHalf);
  }
  return new Uint8Array(Buffer.concat(parts));
}
