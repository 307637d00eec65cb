/** Names what a file is when it is not a log, and what to do about it. */

import { startsWith } from "../byte-source.ts";
import { decodeText } from "../text-file.ts";
import { GZIP_SIGNATURE } from "./gzip.ts";

export const HOW_TO_RECORD =
  'Build with "-bl" (dotnet build -bl) and open the msbuild.binlog that it writes.';
const COPY_AS_BINARY =
  'Get the original again as a binary file. In Git, add "*.binlog binary" to .gitattributes; in a shell, do not redirect it with ">".';

export const LINE_ENDINGS_CONVERTED = `This log was ruined by line-ending conversion: it was copied as text. ${COPY_AS_BINARY}`;

const ascii = (text: string) => Array.from(text, (character) => character.charCodeAt(0));

const otherArchives = [
  { name: "7z", signature: ascii("7z\xbc\xaf"), offset: 0 },
  { name: "RAR", signature: ascii("Rar!"), offset: 0 },
  { name: "xz", signature: ascii("\xfd7zXZ"), offset: 0 },
  { name: "bzip2", signature: ascii("BZh"), offset: 0 },
  { name: "Zstandard", signature: [0x28, 0xb5, 0x2f, 0xfd], offset: 0 },
  { name: "tar", signature: ascii("ustar"), offset: 257 },
];

// What the gzip signature turns into when a tool takes the file for text and saves it again.
const reencodedSignatures = [
  [0x1f, 0xef, 0xbf, 0xbd],
  [0x1f, 0xc2, 0x8b],
  [0x1f, 0xe2, 0x80, 0xb9],
  [0x1f, 0x3f, 0x08],
  [0xef, 0xbb, 0xbf, 0x1f],
  [0xff, 0xfe, 0x1f, 0x00],
];

export function explainWrongFile(head: Uint8Array, name: string): string {
  if (reencodedSignatures.some((signature) => startsWith(head, signature))) {
    return `This log was ruined by conversion to a text encoding. ${COPY_AS_BINARY}`;
  }
  if (isBuildlog(head, name)) {
    return `This is a .buildlog, the desktop viewer's own format, not a binary log. Open the .binlog that it was saved from. ${HOW_TO_RECORD}`;
  }
  const archive = otherArchives.find(({ signature, offset }) => startsWith(head, signature, offset));
  if (archive) return `This is a ${archive.name} archive. Extract the log from it and open that.`;
  const text = decodeText(head)?.text;
  return text === undefined
    ? `This is not an MSBuild binary log. ${HOW_TO_RECORD}`
    : explainText(text.trimStart());
}

/** A few version bytes, then a gzip stream. */
function isBuildlog(head: Uint8Array, name: string): boolean {
  if (name.toLowerCase().endsWith(".buildlog")) return true;
  const hasStream = startsWith(head, GZIP_SIGNATURE, 3) || startsWith(head, GZIP_SIGNATURE, 4);
  return (head[0] === 1 || head[0] === 2) && (hasStream || (head[0] === 1 && head[1] === 2));
}

function explainText(text: string): string {
  if (text.startsWith("version https://git-lfs")) {
    return 'This is a Git LFS pointer, not the log itself. Run "git lfs pull", or download the raw file.';
  }
  if (/^<(.*<)?(!doctype html|html|head|body)\b/is.test(text)) {
    return "This is an HTML page, not a log: probably a sign-in or error page that came in its place. Sign in, download the log, and open that file.";
  }
  if (text.startsWith("<")) return `This is an XML file, not a binary log. ${HOW_TO_RECORD}`;
  if (/^\{\s*"/.test(text)) {
    return "This is JSON text, not a binary log: perhaps a server's error that came in its place. Download the log again.";
  }
  return `This is a text file, such as a text log, not a binary log. ${HOW_TO_RECORD}`;
}

/** In compressed data one line feed in 256 follows a carriage return. After LF → CRLF, all do. */
export function hasOnlyCrlf(compressed: Uint8Array): boolean {
  let lineFeeds = 0;
  for (let at = compressed.indexOf(10); at >= 0; at = compressed.indexOf(10, at + 1)) {
    if (compressed[at - 1] !== 13) return false;
    lineFeeds++;
  }
  return lineFeeds >= 2;
}

/** One pair in 65,536 bytes is CRLF by chance. None in a long stretch points to CRLF → LF. */
export function lacksCrlf(compressed: Uint8Array): boolean {
  for (let at = compressed.indexOf(13); at >= 0; at = compressed.indexOf(13, at + 1)) {
    if (compressed[at + 1] === 10) return false;
  }
  return compressed.length >= 200_000;
}
