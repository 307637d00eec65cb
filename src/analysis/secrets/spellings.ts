/** The other ways in which a value is spelled as it passes through XML, JSON, URLs, MSBuild and a terminal. */

import { withoutColours } from "../../format/colours.ts";

const ENTITIES = Object.entries({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;" });
const MIN_LINE_LENGTH = 12;
const MAX_ESCAPED_LENGTH = 1 << 16;
const MIN_BASE64_LENGTH = 8;

const percent = (character: string) => `%${character.charCodeAt(0).toString(16).padStart(2, "0")}`;

const unicodeEscape = (character: string) =>
  `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;

/** The value as it is, then its other spellings, and the lines of one that has several. */
export function spellingsOf(value: string): string[] {
  if (value.length > MAX_ESCAPED_LENGTH) return [value, ...linesOf(value)];
  const plain = [
    value,
    unescapeXml(value),
    unescapePercents(unescapeXml(value)),
    unescapeJson(value),
    withoutColours(value),
  ];
  const spellings = [...new Set(plain)].flatMap((text) => [text, ...escapedForms(text), ...linesOf(text)]);
  return [...new Set(spellings)];
}

function unescapeXml(text: string): string {
  return ENTITIES.reduceRight((result, [character, entity]) => result.replaceAll(entity, character), text);
}

function unescapeJson(text: string): string {
  return text
    .replace(/\\u([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(/\\(["\\/])/g, "$1");
}

/** Only the escapes of ASCII characters, so that each gives one character. */
export function unescapePercents(text: string): string {
  return text.replace(/%([2-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

function escapedForms(text: string): string[] {
  const escapeXml = (count: number) =>
    ENTITIES.slice(0, count).reduce(
      (result, [character, entity]) => result.replaceAll(character, entity),
      text,
    );
  const bytes = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
  const percentForms = [text.replace(/[%*?@$();']/g, percent), bytes.replace(/[^\w.~-]/g, percent)];
  return [
    ...[2, 3, 4, 5].map(escapeXml),
    ...percentForms,
    ...percentForms.map((form) => form.replace(/%../g, (escape) => escape.toUpperCase())),
    JSON.stringify(text).slice(1, -1),
    // As System.Text.Json writes it.
    text.replaceAll("\\", "\\\\").replace(/["&'+<>`\u0080-\uffff]/g, unicodeEscape),
    text.replace(/\r?\n/g, "\n"),
    text.replace(/\r?\n/g, "\r\n"),
    // MSBuild turns the backslashes of what may be a path into slashes.
    text.replaceAll("\\", "/"),
    ...(text.length >= MIN_BASE64_LENGTH ? [btoa(bytes).replace(/=+$/, "")] : []),
  ];
}

/** A tool's output is logged line by line, and an item list trims and splits a value. */
function linesOf(text: string): string[] {
  const lines = text.split(/\r?\n|\\n/).map((line) => line.trim());
  return lines.filter((line) => line.length >= MIN_LINE_LENGTH && !line.startsWith("-----"));
}
