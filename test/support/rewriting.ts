import { gunzipSync } from "node:zlib";
import { concat } from "./logs.ts";

export async function collect<T>(values: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const value of values) all.push(value);
  return all;
}

export const bytesOf = async (chunks: AsyncIterable<Uint8Array>) => concat(...(await collect(chunks)));
export const inflatedOf = async (chunks: AsyncIterable<Uint8Array>) => gunzipSync(await bytesOf(chunks));
export const blobBytes = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());
