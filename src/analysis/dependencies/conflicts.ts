/**
 * Conflicts between versions of an assembly. MSBuild has logged them as a message for each line, as one
 * warning, and as records. All three have the same text, so that is what is read.
 */

import { TemplateSet } from "../../format/messages/template-set.ts";
import { Field } from "../../format/plans.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { isReference, resultsOf } from "./references.ts";

export interface ConflictSide {
  fullName: string;
  version: string;
  /** Empty if this version was not found. */
  path: string;
  /** The assemblies that ask for this version, each with the project's items that bring it in. */
  wantedBy: { file: string; items: string[] }[];
}

export interface Conflict {
  task: NodeId;
  /** The warning if there is one, or else the message. */
  node: NodeId;
  /** Empty if MSBuild settled it without a warning. */
  code: string;
  assembly: string;
  reason: "primary" | "higherVersion" | "arbitrary" | "unknown";
  winner: ConflictSide;
  loser: ConflictSide;
}

const reasons = {
  conflictPrimary: "primary",
  conflictHigherVersion: "higherVersion",
  conflictUnsolvable: "arbitrary",
} as const;

const openings = new TemplateSet(["conflictFound"]);
const verdicts = new TemplateSet(["conflictPrimary", "conflictHigherVersion", "conflictUnsolvable"]);
const unresolvedItems = new TemplateSet(["unresolvedItem"]);

const Indent = { side: 4, file: 8, item: 12 };
const UNSOLVABLE = "MSB3243";
/** Warnings that can follow the messages about their conflicts. */
const SUMMARIES = ["MSB3277", "MSB3247", "MSB3276"];

export function simpleNameOf(fullName: string): string {
  return fullName.split(",")[0];
}

export function versionOf(fullName: string): string {
  return /, ?Version=([^,]*)/i.exec(fullName)?.[1] ?? "";
}

function diagnosticsOf(log: BuildLog, task: NodeId): NodeId[] {
  const isDiagnostic = (node: NodeId) =>
    [Role.warning, Role.error].some((role) => role === log.nodes.role(node));
  if (log.nodes.warningsBelow(task) + log.nodes.errorsBelow(task) === 0) return [];
  return log.contentsOf(task).filter(isDiagnostic);
}

export function conflictsOf(log: BuildLog, task: NodeId): Conflict[] {
  const nodes = diagnosticsOf(log, task);
  for (const heading of resultsOf(log, task)) {
    if (isReference(log, heading)) continue;
    for (let node = heading; node; node = log.nodes.following(node, heading)) nodes.push(node);
  }
  const reader = new ConflictReader(task);
  for (const node of nodes.sort((a, b) => a - b)) {
    reader.read(node, log.record(node).text(Field.code), log.message(node));
  }
  return reader.conflicts;
}

function sideOf(fullName: string): ConflictSide {
  return { fullName, version: versionOf(fullName), path: "", wantedBy: [] };
}

class ConflictReader {
  readonly conflicts: Conflict[] = [];
  private readonly task: NodeId;
  private node = NO_NODE;
  private code = "";
  private side: ConflictSide | undefined;

  constructor(task: NodeId) {
    this.task = task;
  }

  read(node: NodeId, code: string, text: string): void {
    this.node = node;
    this.code = code;
    const before = this.conflicts.length;
    for (const line of text.split(/\r?\n/)) this.readLine(line);
    if (SUMMARIES.includes(code) && this.conflicts.length === before) this.attachWarning(text);
  }

  private readLine(line: string): void {
    const text = line.trim();
    const opening = openings.match(text);
    if (opening) return this.open(opening.args[0], opening.args[1]);
    // As a warning this sentence has lost its code.
    const verdict = verdicts.match(this.code === UNSOLVABLE ? `${UNSOLVABLE}: ${text}` : text);
    if (verdict?.name === "conflictUnsolvable") this.open(verdict.args[0], verdict.args[1]);
    const conflict = this.conflicts.at(-1);
    if (!conflict) return;
    if (verdict) conflict.reason = reasons[verdict.name];
    else this.readDetail(conflict, line.length - line.trimStart().length, text);
  }

  /** An unsolvable conflict is told twice, as a warning and as a message. */
  private open(winner: string, loser: string): void {
    const { task, node, code } = this;
    const last = this.conflicts.at(-1);
    this.side = undefined;
    if (last?.winner.fullName === winner && last.loser.fullName === loser) {
      if (code) Object.assign(last, { node, code });
      return;
    }
    const sides = { winner: sideOf(winner), loser: sideOf(loser) };
    this.conflicts.push({ task, node, code, assembly: simpleNameOf(winner), reason: "unknown", ...sides });
  }

  private readDetail(conflict: Conflict, indent: number, text: string): void {
    if (indent === Indent.side) {
      // Its wording has changed, but it always holds the name and then "[path]". The winner comes first.
      const side = this.side === conflict.winner ? conflict.loser : conflict.winner;
      const start = text.indexOf(side.fullName);
      const path = start < 0 ? null : /\[(.*)\]/.exec(text.slice(start + side.fullName.length));
      if (path) this.side = Object.assign(side, { path: path[1], wantedBy: [] });
    } else if (indent === Indent.file) {
      const item = unresolvedItems.match(text)?.args[0];
      this.side?.wantedBy.push(item === undefined ? { file: text, items: [] } : { file: "", items: [item] });
    } else if (indent === Indent.item) this.side?.wantedBy.at(-1)?.items.push(text);
  }

  /** Such a warning names only the assemblies, or none: it is then about all that a redirect could settle. */
  private attachWarning(text: string): void {
    const words = new Set(text.split(/[\s"„“”«»,]+/));
    const open = this.conflicts.filter(({ code }) => !code);
    const named = open.filter(({ assembly }) => words.has(assembly));
    const signed = open.filter(({ winner }) => /PublicKeyToken=(?!null)/i.test(winner.fullName));
    for (const conflict of this.code === "MSB3276" ? signed : named)
      Object.assign(conflict, { node: this.node, code: this.code });
  }
}
