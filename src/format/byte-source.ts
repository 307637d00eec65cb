import { firstWhere } from "./collections.ts";

export type Chunks = AsyncIterable<Uint8Array>;

/** Bytes that can be read at any offset, and more than once. */
export interface ByteSource {
  /** Unknown for a stream that has not ended and did not say. */
  size: number | undefined;
  /** Gives fewer bytes than asked for only at the end. */
  read(start: number, end: number): Promise<Uint8Array>;
  /** The same bytes as a Blob, which streams more cheaply than it slices, and can go to another thread. */
  blob?: Blob;
}

const CHUNK_BYTES = 256 * 1024;

export function bytesSource(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
}

export function blobSource(blob: Blob): ByteSource {
  return {
    blob,
    size: blob.size,
    read: async (start, end) => new Uint8Array(await blob.slice(start, end).arrayBuffer()),
  };
}

/** Makes a one-shot stream readable again by keeping what has arrived. */
export function streamSource(stream: Chunks, size?: number): ByteSource {
  return new BufferedStream(stream[Symbol.asyncIterator](), size);
}

class BufferedStream implements ByteSource {
  size: number | undefined;
  private readonly stream: AsyncIterator<Uint8Array>;
  private readonly parts: { start: number; bytes: Uint8Array }[] = [];
  private received = 0;
  private ended = false;
  private failure: { error: unknown } | undefined;
  private pulling: Promise<void> | undefined;

  constructor(stream: AsyncIterator<Uint8Array>, size: number | undefined) {
    this.stream = stream;
    this.size = size;
  }

  async read(start: number, end: number): Promise<Uint8Array> {
    while (this.received < end && !this.ended) await (this.pulling ??= this.pull());
    // What arrived before a failure is still handed out.
    if (this.failure && start >= this.received) throw this.failure.error;
    const pieces: Uint8Array[] = [];
    for (let i = this.partAt(start); i < this.parts.length && this.parts[i].start < end; i++) {
      const part = this.parts[i];
      pieces.push(part.bytes.subarray(Math.max(0, start - part.start), end - part.start));
    }
    return concat(pieces);
  }

  /** How much there is to read. A stream that fails ends there, and its reader meets a cut file. */
  async drain(): Promise<number> {
    while (!this.ended) await (this.pulling ??= this.pull());
    this.failure = undefined;
    return (this.size = this.received);
  }

  private async pull(): Promise<void> {
    try {
      const next = await this.stream.next();
      if (next.done) {
        this.ended = true;
        this.size = this.received;
      } else {
        this.parts.push({ start: this.received, bytes: next.value });
        this.received += next.value.length;
      }
    } catch (error) {
      this.ended = true;
      this.failure = { error };
    }
    this.pulling = undefined;
  }

  private partAt(offset: number): number {
    const next = firstWhere(this.parts.length, (index) => this.parts[index].start > offset);
    return Math.max(0, next - 1);
  }
}

/** Reads a range in chunks, one read ahead of the consumer. */
export async function* chunksOf(source: ByteSource, start = 0, end = Infinity): Chunks {
  const readAt = (offset: number) => {
    const reading = source.read(offset, Math.min(end, offset + CHUNK_BYTES));
    // The consumer may stop before it awaits the read ahead.
    reading.catch(() => {});
    return reading;
  };
  let offset = start;
  let next = readAt(offset);
  while (offset < end) {
    const chunk = await next;
    if (chunk.length === 0) return;
    offset += chunk.length;
    if (offset < end) next = readAt(offset);
    yield chunk;
  }
}

/** The first `length` bytes, or all of them if there are fewer. */
export async function headOf(chunks: Chunks, length: number): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let missing = length;
  for await (const chunk of chunks) {
    pieces.push(chunk.subarray(0, missing));
    missing -= chunk.length;
    if (missing <= 0) break;
  }
  return concat(pieces);
}

/** The size of a source. A stream is read to its end for it, since a stated size may be wrong. */
export async function sizeOf(source: ByteSource): Promise<number> {
  return source instanceof BufferedStream ? source.drain() : (source.size ?? 0);
}

export function concat(pieces: Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

export function startsWith(bytes: Uint8Array, prefix: ArrayLike<number>, offset = 0): boolean {
  for (let i = 0; i < prefix.length; i++) {
    if (bytes[offset + i] !== prefix[i]) return false;
  }
  return true;
}
