import { decodeBulk } from "./bulk-text.ts";
import { startsWith } from "./byte-source.ts";

export interface DecodedText {
  text: string;
  /** A name for people, such as "UTF-16 LE". */
  encoding: string;
}

interface UnicodeForm {
  name: string;
  mark: number[];
  decode(bytes: Uint8Array): string;
}

// The UTF-32 mark begins with the UTF-16 one, so it is tried first.
const markedForms: UnicodeForm[] = [
  { name: "UTF-32 LE", mark: [0xff, 0xfe, 0, 0], decode: (bytes) => decodeUtf32(bytes, true) },
  { name: "UTF-32 BE", mark: [0, 0, 0xfe, 0xff], decode: (bytes) => decodeUtf32(bytes, false) },
  { name: "UTF-8 with BOM", mark: [0xef, 0xbb, 0xbf], decode: (bytes) => decodeAs("utf-8", bytes) },
  { name: "UTF-16 LE", mark: [0xff, 0xfe], decode: (bytes) => decodeAs("utf-16le", bytes) },
  { name: "UTF-16 BE", mark: [0xfe, 0xff], decode: (bytes) => decodeAs("utf-16be", bytes) },
];

const SAMPLE_BYTES = 8192;

/** Reads a file in whatever encoding it was saved. Undefined if it is not text. */
export function decodeText(bytes: Uint8Array): DecodedText | undefined {
  const marked = markedForms.find((form) => startsWith(bytes, form.mark));
  if (marked) return { text: marked.decode(bytes.subarray(marked.mark.length)), encoding: marked.name };
  const decoded = decodeUnmarkedUtf16(bytes) ?? decodeUtf8(bytes) ?? decodeLegacy(bytes);
  return looksBinary(decoded.text) ? undefined : decoded;
}

/** Saves new text as `original` was saved, mark and all. Where that cannot be done, as UTF-8 with a mark. */
export function encodeText(text: string, encoding: string, original: Uint8Array): Uint8Array {
  const hasMark = markedForms.some((form) => startsWith(original, form.mark));
  const marked = hasMark ? `\ufeff${text}` : text;
  if (encoding.startsWith("UTF-8")) return new TextEncoder().encode(marked);
  if (/^UTF-(16|32) /.test(encoding)) return encodeWide(marked, encoding);
  return encodeSingleBytes(text, encoding) ?? new TextEncoder().encode(`\ufeff${text}`);
}

function encodeWide(text: string, encoding: string): Uint8Array {
  const littleEndian = encoding.endsWith("LE");
  const isUtf32 = encoding.startsWith("UTF-32");
  const view = new DataView(new ArrayBuffer(text.length * (isUtf32 ? 4 : 2)));
  let at = 0;
  if (isUtf32) {
    for (const character of text) {
      view.setUint32(at, character.codePointAt(0)!, littleEndian);
      at += 4;
    }
  } else for (; at < view.byteLength; at += 2) view.setUint16(at, text.charCodeAt(at / 2), littleEndian);
  return new Uint8Array(view.buffer, 0, at);
}

function encodeSingleBytes(text: string, encoding: string): Uint8Array | undefined {
  const byteOf = new Map<string, number>();
  for (let byte = 0; byte < 256; byte++) byteOf.set(decodeAs(encoding, Uint8Array.of(byte)), byte);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const byte = byteOf.get(text[i]);
    if (byte === undefined) return undefined;
    bytes[i] = byte;
  }
  return bytes;
}

/** Mostly Latin text in UTF-16 has a zero in every other byte. */
function decodeUnmarkedUtf16(bytes: Uint8Array): DecodedText | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const dominates = (side: number) => zeros[side] > sample.length / 8 && zeros[1 - side] < zeros[side] / 8;
  if (dominates(1)) return { text: decodeAs("utf-16le", bytes), encoding: "UTF-16 LE" };
  if (dominates(0)) return { text: decodeAs("utf-16be", bytes), encoding: "UTF-16 BE" };
  return undefined;
}

function decodeUtf8(bytes: Uint8Array): DecodedText | undefined {
  try {
    return { text: decodeBulk(bytes, new TextDecoder("utf-8", { fatal: true })), encoding: "UTF-8" };
  } catch {
    const text = decodeAs("utf-8", bytes);
    return hasOnlyStrayBytes(text) ? { text, encoding: "UTF-8" } : undefined;
  }
}

/** Text in a code page seldom forms valid sequences. Where most are valid, it is UTF-8 with a few slips. */
function hasOnlyStrayBytes(text: string): boolean {
  let lead = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 0x80) lead += code === 0xfffd ? -1 : 1;
  }
  return lead > 0;
}

/** The code page that an XML declaration names, or else the Western one. */
function decodeLegacy(bytes: Uint8Array): DecodedText {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];
  if (declared && !/^(utf|windows-1252)/i.test(declared)) {
    try {
      return { text: decodeAs(declared, bytes), encoding: declared };
    } catch {
      // Not an encoding that this platform knows.
    }
  }
  return { text: decodeAs("windows-1252", bytes), encoding: "Windows-1252" };
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  if (encoding === "utf-8") return decodeBulk(bytes, decoder);
  // Streaming is slower, but avoids a shortcut in some Node releases that reads Windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    text += point <= 0x10ffff ? String.fromCodePoint(point) : "\ufffd";
  }
  return text;
}

function looksBinary(text: string): boolean {
  const length = Math.min(text.length, SAMPLE_BYTES);
  let controls = 0;
  for (let i = 0; i < length; i++) {
    const code = text.charCodeAt(i);
    if (code === 0) return true;
    // Tabs, line breaks, the DOS end mark and colour codes all occur in text.
    if (code < 9 || (code > 13 && code < 26)) controls++;
  }
  return controls > length / 32;
}
