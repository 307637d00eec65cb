/** What redaction would remove, in a form that is safe to show. */

import { keyOfValue, SecretCollector, type Secret } from "../analysis/secrets/collector.ts";
import { createDetect } from "../analysis/secrets/detect.ts";
import { placeholderOf, SECRET_KINDS, type SecretKind } from "../analysis/secrets/detection.ts";
import { SecretLocator, type Occurrence } from "../analysis/secrets/locator.ts";
import type { ByteSource } from "../format/byte-source.ts";
import type { OpenedLog } from "../format/container/open-container.ts";
import { pathOfEntry } from "../format/paths.ts";
import { Tables } from "../format/tables.ts";
import { takeInventory, type Inventory, type Rules } from "./inventory.ts";
import type { Work } from "./work.ts";

/** One secret value. Nothing here holds it, or any other that was found. */
export interface SecretFinding {
  kind: SecretKind;
  /** What it is, or the name that it goes by. */
  label: string;
  /** What takes its place. No two findings have the same. */
  replacement: string;
  /** How often it occurs in the log's distinct texts and in its files. */
  count: number;
  /** The text around one occurrence, redacted, and the embedded file that this lies in. */
  context: string;
  file: string | null;
}

export interface RedactionPreview {
  findings: SecretFinding[];
  /** The embedded files that are not text, and so cannot be inspected. */
  binaryFiles: string[];
  notices: string[];
}

export interface RedactionPlan {
  rules: Rules;
  preview: RedactionPreview;
  replacements: Map<Secret, string>;
  hasUnknownRecords: boolean;
}

const CONTEXT_CHARACTERS = 40;
/**
 * A secret can hold a quote or a separator. Once it is replaced, the text around it reads differently and may
 * show another. So finding and replacing are repeated, and the last scan refuses what even this many rounds leave.
 */
const MAX_ROUNDS = 4;

/** Plain user names are in very many texts, and one folder in the place of another changes nothing around it. */
function mayUncover(text: string, occurrences: Occurrence[]): boolean {
  return occurrences.some(({ secret, start, end }) => {
    const isFolder = /^[\\/]*$/.test(text.charAt(start - 1) + text.charAt(end));
    return secret.kind !== "username" || /\W/.test(secret.value) || !isFolder;
  });
}

/** Replaces the given secrets in any text. */
export class Redactor {
  readonly locator: SecretLocator;
  private readonly replacements: Map<Secret, string>;

  constructor(replacements: Map<Secret, string>) {
    this.replacements = replacements;
    this.locator = new SecretLocator([...replacements.keys()]);
  }

  readonly redact = (text: string): string => this.redactInRounds(text);

  /** `visit` sees each round that replaces something. */
  redactInRounds(original: string, visit?: (text: string, occurrences: Occurrence[]) => void): string {
    let text = original;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const occurrences = this.locator.locate(text);
      if (occurrences.length === 0) break;
      visit?.(text, occurrences);
      const isLastRound = !mayUncover(text, occurrences);
      text = this.splice(text, occurrences, 0, text.length);
      if (isLastRound) break;
    }
    return text;
  }

  /** A range of the text, in which a secret that the range cuts is still replaced whole. */
  splice(text: string, occurrences: Occurrence[], from: number, to: number): string {
    let result = "";
    let position = from;
    for (const { secret, start, end } of occurrences) {
      if (start >= to) break;
      if (end <= from) continue;
      result += text.slice(position, Math.max(position, start)) + this.replacements.get(secret);
      position = end;
    }
    return result + text.slice(position, Math.max(position, to));
  }
}

export async function planRedaction(
  log: OpenedLog,
  sidecars: ByteSource[],
  rules: Rules,
  work: Work,
): Promise<RedactionPlan> {
  work.step = "Looking for secrets";
  const inventory = await takeInventory(log, sidecars, rules, work);
  work.step = "Counting";
  let survey = await surveyOf(inventory.secrets, inventory);
  for (let round = 1; round < MAX_ROUNDS && survey.uncovered.length > 0; round++)
    survey = await surveyOf([...survey.replacements.keys(), ...survey.uncovered], inventory);
  const { replacements, findings, redact } = survey;
  const preview = {
    // The user's own text may be absent, and one secret may only ever occur inside another.
    findings: findings.filter(({ count, kind }) => count > 0 && !rules.keep?.includes(kind)),
    binaryFiles: [...inventory.binaryFiles].map((name) => redact(pathOfEntry(name))),
    notices: [...work.notices].map(redact),
  };
  return { rules, preview, replacements, hasUnknownRecords: inventory.hasUnknownRecords };
}

/** Redacts every text on trial, to count each secret and to see which others that uncovers. */
async function surveyOf(secrets: Secret[], inventory: Inventory) {
  const replacements = new Map<Secret, string>();
  for (const kind of SECRET_KINDS) {
    const ofKind = secrets.filter((secret) => secret.kind === kind);
    ofKind.forEach((secret, index) => replacements.set(secret, placeholderOf(kind, index + 1)));
  }
  const redactor = new Redactor(replacements);
  const { redact } = redactor;
  const findings = new Map<Secret, SecretFinding>();
  for (const [secret, replacement] of replacements) {
    const { kind, label } = secret;
    findings.set(secret, { kind, label: redact(label), replacement, count: 0, context: "", file: null });
  }

  function count(text: string, occurrences: Occurrence[], file: string | undefined): void {
    for (const { secret, start, end } of occurrences) {
      const finding = findings.get(secret)!;
      finding.count++;
      // A text that is nothing but the secret says little, so a later one may take its place.
      if (finding.context.length > finding.replacement.length) continue;
      const from = Math.max(0, start - CONTEXT_CHARACTERS);
      const to = Math.min(text.length, end + CONTEXT_CHARACTERS);
      const around = redact(redactor.splice(text, occurrences, from, to)).replace(/\s+/g, " ");
      finding.context = (from > 0 ? "…" : "") + around + (to < text.length ? "…" : "");
      finding.file = file === undefined ? null : redact(file);
    }
  }

  const collector = new SecretCollector(new Tables(), createDetect());
  await inventory.eachText((original, file) => {
    let needsScan = false;
    const redacted = redactor.redactInRounds(original, (text, occurrences) => {
      count(text, occurrences, file);
      needsScan ||= mayUncover(text, occurrences);
    });
    if (needsScan) collector.text(redacted);
  });
  const known = new Set(secrets.map(({ kind, value }) => keyOfValue(kind, value)));
  const uncovered = collector.found.filter(({ kind, value }) => !known.has(keyOfValue(kind, value)));
  return { replacements, findings: [...findings.values()], redact, uncovered };
}
