/** What imports, assignments, diagnostics and other single records say, the same in every version and language. */

import { profileEntry, type ProfileEntry } from "../format/compounds.ts";
import { formatComposite } from "../format/messages/composite.ts";
import { TemplateSet } from "../format/messages/template-set.ts";
import { Field } from "../format/plans.ts";
import type { BuildLog } from "./build-log.ts";
import { noImportTemplates } from "./indexing/old-text.ts";
import { MessageMatcher } from "./message-matcher.ts";
import type { NodeId } from "./node-table.ts";

export interface Place {
  file: string;
  /** From 1; 0 if unknown. */
  line: number;
  column: number;
}

/** The place that a record's own fields name. An import's is in the importing file. */
export function placeOf(log: BuildLog, node: NodeId): Place {
  const record = log.record(node);
  if (record.text(Field.readFile)) {
    return {
      file: record.text(Field.readFile),
      line: record.int(Field.readLine),
      column: record.int(Field.readColumn),
    };
  }
  const fileField = record.kind === "ProjectImported" ? Field.projectFile : Field.file;
  const file = record.text(fileField) || record.text(Field.taskFile) || record.text(Field.targetFile);
  return { file, line: record.int(Field.line), column: record.int(Field.column) };
}

const noImportReasons = {
  importConditionFalse: "false condition; ({4}) was evaluated as ({5})",
  importMissingFile: "the file does not exist",
  importInvalidFile: "the file is invalid",
  importEmptyFile: "the file is empty",
  importNoMatches: "no file matches",
  importEmptyExpression: "the expression is empty",
};

/** The templates of all the reasons. */
export const NO_IMPORT_WORDING = Object.values(noImportReasons);

export interface NoImport {
  /** The path or expression that was not imported. */
  project: string;
  reason: string;
  condition?: { raw: string; expanded: string };
}

export const createNoImportMatcher = (log: BuildLog) => new MessageMatcher(log.strings, noImportTemplates);

export function noImportOf(log: BuildLog, node: NodeId): NoImport {
  const match = log.memo(createNoImportMatcher).match(log.record(node));
  if (!match) return { project: log.record(node).text(Field.unexpandedProject), reason: log.message(node) };
  const { 0: project, 4: raw, 5: expanded } = match.args;
  const reason = formatComposite(noImportReasons[match.name], match.args);
  return match.name === "importConditionFalse"
    ? { project, reason, condition: { raw, expanded } }
    : { project, reason };
}

export interface Assignment extends Place {
  name: string;
  value: string;
  /** Undefined for an initial value. */
  previous?: string;
  /** What the log says where it names no file: the environment, a global property, the toolset. */
  source: string;
}

const createAssignmentMatcher = (log: BuildLog) =>
  new MessageMatcher(log.strings, ["reassignment", "initialValue"]);

/** For a node with the role of an assignment, or the folder of its property. */
export function assignmentOf(log: BuildLog, node: NodeId): Assignment {
  const event = log.event(node);
  const located = (source: string) => ({ source, ...(event.file ? placeOf(log, node) : parsePlace(source)) });
  if (event.kind === "PropertyReassignment") {
    const values = { value: event.newValue ?? "", previous: event.previousValue ?? "" };
    return { name: event.propertyName ?? "", ...values, ...located(event.location ?? "") };
  }
  if (event.kind === "PropertyInitialValueSet") {
    return {
      name: event.propertyName ?? "",
      value: event.propertyValue ?? "",
      ...located(event.propertySource ?? ""),
    };
  }
  const match = log.memo(createAssignmentMatcher).match(log.record(node));
  const [name = "", value = "", third = "", fourth = ""] = match?.args ?? [];
  return match?.name === "reassignment"
    ? { name, value, previous: third, ...located(fourth) }
    : { name, value, ...located(third) };
}

function parsePlace(text: string): Place {
  const parts = /^(.*?) ?\((\d+),(\d+)\)$/s.exec(text);
  return parts
    ? { file: parts[1], line: Number(parts[2]), column: Number(parts[3]) }
    : { file: "", line: 0, column: 0 };
}

const propertySentences = new TemplateSet(["setProperty", "outputProperty", "taskParameter"]);

/** The name and value in "Set Property: A=b" and its kin. The value is undefined if there is no `=`. */
export function textPropertyOf(log: BuildLog, node: NodeId): { name: string; value?: string } {
  const text = log.message(node);
  const match = propertySentences.match(text.trimStart());
  if (match && match.args.length > 1) return { name: match.args[0], value: match.args[1] };
  const pair = match?.args[0] ?? text;
  const equals = pair.indexOf("=");
  return equals < 0
    ? { name: pair.trim() }
    : { name: pair.slice(0, equals).trim(), value: pair.slice(equals + 1) };
}

export interface DiagnosticFacts extends Place {
  code: string;
  message: string;
  projectFile: string;
}

export function diagnosticOf(log: BuildLog, node: NodeId): DiagnosticFacts {
  const record = log.record(node);
  const code = record.text(Field.code);
  const projectFile = record.text(Field.projectFile);
  return { code, projectFile, ...placeOf(log, node), message: log.message(node) };
}

export function profileEntryOf(log: BuildLog, node: NodeId): ProfileEntry {
  return profileEntry.read(log.content(node));
}
