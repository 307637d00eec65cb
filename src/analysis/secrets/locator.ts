/** Finds the known secrets of a log again in any text, without taking innocent words for them. */

import { isInPlaceholder, keyOfValue, type Secret } from "./collector.ts";
import { createDetect } from "./detect.ts";
import { detectThroughColours, isCredential, type Detection } from "./detection.ts";
import { LiteralSet, type Literal } from "./literal-set.ts";
import { isOrdinaryWord } from "./names.ts";
import { findUserNames } from "./people.ts";
import { spellingsOf } from "./spellings.ts";

export interface Occurrence {
  secret: Secret;
  start: number;
  end: number;
}

/** Where a value is taken for the secret: in any text, as a word of its own, or only where it was detected. */
type Reach = "anywhere" | "word" | "context";

interface Spelling extends Literal {
  secret: Secret;
  reach: Reach;
}

const DISTINCT_LENGTH = 8;
const PIECE_LENGTH = 128;
const SHORTEST_SECRET = 4;
const SHORTEST_NAME = 5;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;
/** Tools run the user's name on to these, and an escape or a colour code ends in what looks like a word. */
const JOINED_PREFIX = /(MSBuildTemp|NuGetScratch|%[\dA-Fa-f]{2}|\\[nrt]|\[[\d;]*m)$/;

function reachOf(kind: Secret["kind"], value: string): Reach {
  if (kind === "custom") return "anywhere";
  if (isOrdinaryWord(value) || value.length < (kind === "username" ? SHORTEST_NAME : SHORTEST_SECRET))
    return "context";
  return value.length >= DISTINCT_LENGTH ? "anywhere" : "word";
}

export class SecretLocator {
  private readonly literals = new LiteralSet<Spelling>();
  private readonly contextual = new Map<string, Secret>();
  private readonly weakValues: string[] = [];
  private readonly detect = createDetect(["username", "email"]);
  private hasWeakNames = false;

  constructor(secrets: Secret[]) {
    for (const secret of secrets) {
      const { kind, value } = secret;
      const ignoresCase = !isCredential(secret);
      const ownReach = reachOf(kind, value);
      // A short password is no word of its own in "-pSecret", but it is still found where it was detected.
      if (ownReach === "context" || (ownReach === "word" && !ignoresCase)) {
        this.contextual.set(keyOfValue(kind, value), secret);
        if (kind === "username") this.hasWeakNames = true;
        else this.weakValues.push(value);
      }
      if (ownReach === "context") continue;
      for (const text of spellingsOf(value).flatMap(piecesOf)) {
        const reach = reachOf(kind, text);
        if (reach !== "context") this.literals.add({ text, ignoresCase, secret, reach });
      }
    }
  }

  /** In order. One that lies inside another is left out. */
  locate(text: string): Occurrence[] {
    const found: Occurrence[] = [];
    this.literals.find(text, ({ secret, reach, text: spelling }, start) => {
      const end = start + spelling.length;
      if (reach === "word" && !isWord(text, start, end)) return;
      // Whatever property it was once put in, this one is public.
      if (secret.kind !== "custom" && text.endsWith("PublicKeyToken=", start)) return;
      if (!isInPlaceholder(text, start) || !isInPlaceholder(text, end - 1))
        addJoining(found, { secret, start, end });
    });
    if (this.contextual.size > 0) this.locateInContext(text, found);
    if (found.length < 2) return found;
    found.sort((a, b) => a.start - b.start || b.end - a.end);
    const outermost: Occurrence[] = [];
    for (const each of found) if (each.end > (outermost.at(-1)?.end ?? 0)) addJoining(outermost, each);
    return outermost;
  }

  private locateInContext(text: string, found: Occurrence[]): void {
    const { contextual } = this;
    const detections: Detection[] = [];
    const isKnown = (name: string) => contextual.has(keyOfValue("username", name));
    if (this.hasWeakNames)
      detectThroughColours((plain, names) => findUserNames(plain, names, isKnown), text, detections);
    if (this.weakValues.some((value) => text.includes(value))) {
      const whole = contextual.get(keyOfValue("password", text.trim()));
      if (whole?.isWholeValue) found.push({ secret: whole, start: 0, end: text.length });
      for (const detection of this.detect(text)) detections.push(detection);
    }
    for (const { kind, start, end } of detections) {
      const secret = contextual.get(keyOfValue(kind, text.slice(start, end)));
      if (secret) found.push({ secret, start, end });
    }
  }
}

/** A long value is looked for piece by piece, which bounds the work at each position of a text. */
function piecesOf(text: string): string[] {
  const pieces = new Set([text.slice(-PIECE_LENGTH)]);
  for (let at = 0; at + PIECE_LENGTH < text.length; at += PIECE_LENGTH)
    pieces.add(text.slice(at, at + PIECE_LENGTH));
  return [...pieces];
}

/** Joins the pieces of one secret again. */
function addJoining(found: Occurrence[], next: Occurrence): void {
  const last = found.at(-1);
  const joins = last?.secret === next.secret && next.start >= last.start && next.start <= last.end;
  if (joins) last.end = Math.max(last.end, next.end);
  else found.push(next);
}

function isWord(text: string, start: number, end: number): boolean {
  if (WORD_CHARACTER.test(text.charAt(end))) return false;
  return (
    !WORD_CHARACTER.test(text.charAt(start - 1)) ||
    JOINED_PREFIX.test(text.slice(Math.max(0, start - 12), start))
  );
}
