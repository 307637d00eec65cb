import type { ByteSource, Chunks } from "../byte-source.ts";
import {
  gunzip,
  portableGunzip,
  type GzipFault,
  type Inflater,
  type PackedBlob,
  type WholeFile,
} from "./gzip.ts";

/** One layer of wrapping, to be taken off. */
export interface Layer {
  name: string;
  open(): Chunks;
  /** The same bytes through the portable inflater, which starts faster and can stop sooner. */
  peek(): Chunks;
  progress(): number | null;
  /** Present where the bytes can be read at any offset, as a zip needs. */
  source?: ByteSource;
  file?: Omit<WholeFile, "onCut">;
  /** The layer below, if this one was inflated from it. */
  compressed?: Layer;
  sidecar?: ByteSource;
  /** The zips that were chosen on the way here, each followed by a slash. */
  chosenZips?: string;
}

export const HEAD_BYTES = 1024;

export function countedLayer(
  name: string,
  read: () => Chunks,
  size: () => number | undefined,
  packed?: PackedBlob,
): Layer {
  let position = 0;
  return {
    name,
    peek: read,
    file: { packed, onRead: (read) => (position = read) },
    async *open() {
      position = 0;
      for await (const chunk of read()) {
        position += chunk.length;
        yield chunk;
      }
    },
    progress() {
      const total = size();
      return total ? Math.min(1, position / total) : null;
    },
  };
}

export function inflatedLayer(outer: Layer, inflate: Inflater, onFault: (fault: GzipFault) => void): Layer {
  const file = outer.file && { ...outer.file, onCut: () => onFault("cut") };
  return {
    name: outer.name,
    open: () => gunzip(outer.open, (chunks) => inflate(chunks, file), onFault),
    peek: () => portableGunzip(outer.peek(), () => {}),
    progress: outer.progress,
    sidecar: outer.sidecar,
    chosenZips: outer.chosenZips,
    compressed: outer,
  };
}

export function fileLayerOf(layer: Layer): Layer {
  return layer.compressed ? fileLayerOf(layer.compressed) : layer;
}
