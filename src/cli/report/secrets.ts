/** Keeps the secrets of a log out of its report, which anyone may read. */

import { stripVTControlCharacters } from "node:util";
import { keyOfValue, type Secret } from "../../analysis/secrets/collector.ts";
import { isCredential, placeholderOf } from "../../analysis/secrets/detection.ts";
import { spellingsOf } from "../../analysis/secrets/spellings.ts";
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
  const credentials = [...replacements].filter(([secret]) => isCredential(secret));
  const atEnd = credentials.flatMap(spelledOut);
  // A secret's own ellipsis would be taken for a cut, and what follows it would stay.
  const inMiddle = credentials.filter(([{ value }]) => !value.includes("…")).flatMap(spelledOut);

  /** A sentence can quote a value that was cut, and then go on. */
  function maskCuts(text: string): string {
    const body = text.replace(/…$/, "");
    const mayBeCut = body !== text || text.length >= SHORTEST_CUT_TEXT;
    const parts = (mayBeCut ? maskCutEnd(body, atEnd) : body).split("…");
    const last = parts.pop()!;
    return [...parts.map((part) => maskCutEnd(part, inMiddle)), last].join("…") + text.slice(body.length);
  }

  // Taking out colours can join the two halves of a secret, so the text is searched again afterwards.
  return (text) => redact(stripVTControlCharacters(redact(maskCuts(text))));
}

function spelledOut([{ value }, replacement]: [Secret, string]): Spelling[] {
  return spellingsOf(value).map((text) => ({ text, replacement }));
}

/** A text that was cut in the middle of a secret no longer holds the value that is looked for. */
function maskCutEnd(text: string, spellings: Spelling[]): string {
  for (const spelling of spellings) {
    const head = spelling.text.slice(0, TELLING_LENGTH);
    let at = text.indexOf(head, text.length - spelling.text.length);
    while (at >= 0 && !spelling.text.startsWith(text.slice(at))) at = text.indexOf(head, at + 1);
    if (at >= 0) return text.slice(0, at) + spelling.replacement;
  }
  return text;
}
