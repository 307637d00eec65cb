/** Byte arrays hold whole images, so they are printed as bytes and not item by item. */

import type { ArrayRecord } from "../nrbf/index.ts";

/** The items decide, since a payload can give any array this type's name. */
export function isBytes(array: ArrayRecord): boolean {
  if (array.typeName !== "System.Byte[]" || array.runCount !== array.length) return false;
  for (let i = 0; i < array.length; i++) if (byteAt(array, i) === undefined) return false;
  return true;
}

export function bytesOf(array: ArrayRecord): Buffer {
  const bytes = Buffer.alloc(array.length);
  for (let i = 0; i < array.length; i++) bytes[i] = byteAt(array, i)!;
  return bytes;
}

function byteAt(array: ArrayRecord, index: number): number | undefined {
  const item = array.get(index);
  return item?.kind === "primitive" && item.type === "Byte" ? item.value : undefined;
}
