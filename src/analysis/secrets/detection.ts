import { placesWithoutColours, withoutColours } from "../../format/colours.ts";

const ESCAPE = "\x1b";

export const SECRET_KINDS = ["privatekey", "token", "password", "custom", "email", "username"] as const;
export type SecretKind = (typeof SECRET_KINDS)[number];
export const BUILT_IN_KINDS = SECRET_KINDS.filter((kind) => kind !== "custom");

/** User names and addresses are in nearly every log, and open no door. */
export function isCredential({ kind }: { kind: SecretKind }): boolean {
  return kind !== "username" && kind !== "email";
}

/** A stretch of a text that looks secret. */
export interface Detection {
  kind: SecretKind;
  /** What it is, or the name that it goes by: "GitHub token", "DeployPassword". */
  label: string;
  start: number;
  end: number;
}

/** Adds what it finds. It must take time in proportion to the text, which can run to many megabytes. */
export type Detector = (text: string, found: Detection[]) => void;

/** A colour code can part a name from its value, or be all that parts two words. So the text is read both ways. */
export function detectThroughColours(detector: Detector, text: string, found: Detection[]): void {
  if (!text.includes(ESCAPE)) return detector(text, found);
  const asLogged: Detection[] = [];
  detector(text, asLogged);
  for (const each of asLogged) if (!text.slice(each.start, each.end).includes(ESCAPE)) found.push(each);

  const asShown: Detection[] = [];
  detector(withoutColours(text), asShown);
  const places = asShown.length > 0 ? placesWithoutColours(text) : [];
  for (const each of asShown)
    found.push({ ...each, start: places[each.start], end: places[each.end - 1] + 1 });
}

/** What redaction leaves in the place of a secret. It is never a secret itself. */
export const PLACEHOLDER = /REDACTED_[a-z]+_\d+/g;

export function placeholderOf(kind: SecretKind, number: number): string {
  return `REDACTED_${kind}_${number}`;
}

/** Matches a sticky pattern at one position. */
export function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

/** Visits each match of a global pattern. `visit` may return the position from which to go on. */
export function eachMatch(
  pattern: RegExp,
  text: string,
  visit: (match: RegExpExecArray) => number | void,
): void {
  for (let match = matchAt(pattern, text, 0); match;) {
    const end = match.index + match[0].length;
    match = matchAt(pattern, text, Math.max(end, visit(match) ?? 0));
  }
}
