const WORD_BYTES = 4;
const MAX_BYTES = 64;

/** Remembers a run of 4 to 64 bytes, and knows it again four bytes at a time. */
export class LastBytes {
  /** The last word ends where the run does, so it may overlap the one before. */
  private readonly words = new Int32Array(MAX_BYTES / WORD_BYTES);
  private length = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private view = new DataView(this.bytes.buffer);

  remember(bytes: Uint8Array, start: number, length: number): void {
    const view = this.viewOf(bytes);
    const last = start + length - WORD_BYTES;
    let word = 0;
    for (let at = start; at < last; at += WORD_BYTES) this.words[word++] = view.getInt32(at, true);
    this.words[word] = view.getInt32(last, true);
    this.length = length;
  }

  forget(): void {
    this.length = 0;
  }

  /** The run's length if it stands at `start`, or else 0. */
  lengthAt(bytes: Uint8Array, start: number): number {
    const { words, length } = this;
    if (length === 0 || start + length > bytes.length) return 0;
    const view = this.viewOf(bytes);
    const last = start + length - WORD_BYTES;
    let word = 0;
    for (let at = start; at < last; at += WORD_BYTES) if (words[word++] !== view.getInt32(at, true)) return 0;
    return words[word] === view.getInt32(last, true) ? length : 0;
  }

  private viewOf(bytes: Uint8Array): DataView {
    if (bytes !== this.bytes) {
      this.bytes = bytes;
      this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    return this.view;
  }
}
