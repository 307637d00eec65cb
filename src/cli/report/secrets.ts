/** Keeps the secrets of a log out of its report, which anyone may read. */

import { stripVTControlCharacters } from "node:util";
import { keyOfValue, type Secret } from "../../analysis/secrets/collector.ts";
import { isCredential, placeholderOf } from "../../analysis/secrets/detection.ts";
import { spellingsOf } from "../../analysis/secrets/spellings.ts";
import { pushTo } from "../../format/collections.ts";
import { Redactor } from "../../rewrite/redaction-plan.ts";

export type Mask = (text: string) => string;

interface Spelling {
  text: string;
  replacement: string;
}

/** The viewer cuts no shorter text without an ellipsis. */
const SHORTEST_CUT_TEXT = 250;
const TELLING_LENGTH = 4;

export function createMask(secrets: Secret[]): Mask {
  const distinct = new Map(secrets.map((secret) => [keyOfValue(secret.kind, secret.value), secret]));
  const replacements = new Map(
    [...distinct.values()].map((secret, index) => [secret, placeholderOf(secret.kind, index + 1)]),
  );
  const { redact } = new Redactor(replacements);
  const byHead = new Map<string, Spelling[]>();
  for (const [secret, replacement] of replacements) {
    if (!isCredential(secret)) continue;
    for (const text of spellingsOf(secret.value)) pushTo(byHead, headAt(text, 0), { text, replacement });
  }
  // Taking out colours can join the two halves of a secret, so the text is searched again afterwards.
  return (text) => redact(stripVTControlCharacters(redact(maskCuts(text, byHead))));
}

const headAt = (text: string, at: number) => text.slice(at, at + TELLING_LENGTH);

/** A text that was cut in the middle of a secret no longer holds the value that is looked for. */
function maskCuts(text: string, byHead: Map<string, Spelling[]>): string {
  let masked = "";
  for (let at = 0; at < text.length;) {
    const found = byHead.get(headAt(text, at))?.flatMap((spelling) => partAt(text, at, spelling) ?? []);
    const longest = found?.sort((a, b) => b.length - a.length)[0] ?? { length: 1, shown: text[at] };
    masked += longest.shown;
    at += longest.length;
  }
  return masked;
}

/** How much of the secret stands there, if that is all of it or all that a cut left. */
function partAt(text: string, at: number, spelling: Spelling): { length: number; shown: string } | undefined {
  let length = 0;
  while (length < spelling.text.length && text[at + length] === spelling.text[length]) length++;
  // The redactor masks a whole one. It counts here, so that its end is not taken for the start of another.
  if (length === spelling.text.length) return { length, shown: spelling.text };
  // A sentence can quote a value that was cut, and then go on. The secret may have an ellipsis there too.
  const hasEllipsis = text[at + length] === "…" || text[at + length - 1] === "…";
  const isAtEnd = at + length === text.length && text.length >= SHORTEST_CUT_TEXT;
  return hasEllipsis || isAtEnd ? { length, shown: spelling.replacement } : undefined;
}
