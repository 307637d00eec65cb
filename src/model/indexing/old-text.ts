/** Recovers the structured events that formats before 11 hold only as text. */

import type { Item } from "../../format/compounds.ts";
import { ParameterKind, SkipReason } from "../../format/enums.ts";
import type { EventOf, LogEvent } from "../../format/layouts.ts";
import { TemplateSet } from "../../format/messages/template-set.ts";
import { skipTemplates } from "./indexer.ts";

const parameterKinds = {
  taskParameter: ParameterKind.taskInput,
  outputItems: ParameterKind.taskOutput,
  addedItems: ParameterKind.addItem,
  removedItems: ParameterKind.removeItem,
  inputFiles: ParameterKind.skippedTargetInputs,
  outputFiles: ParameterKind.skippedTargetOutputs,
};
type ListName = keyof typeof parameterKinds;

export const noImportTemplates = [
  "importConditionFalse",
  "importMissingFile",
  "importInvalidFile",
  "importEmptyFile",
  "importNoMatches",
  "importEmptyExpression",
] as const;

const lists = new TemplateSet(Object.keys(parameterKinds) as ListName[]);
const skips = new TemplateSet(skipTemplates);
const tasksFound = new TemplateSet(["taskFound"]);
const imports = new TemplateSet(["imported", ...noImportTemplates]);

const ITEM_INDENT = " ".repeat(8);
const METADATA_INDENT = " ".repeat(16);

export function withStructure(event: LogEvent): LogEvent {
  if (event.kind !== "Message" || !event.message || !event.context) return event;
  const { targetId, taskId } = event.context;
  if (targetId >= 0) {
    const parameter = asParameter(event, event.message);
    if (parameter || taskId >= 0) return parameter ?? event;
  }
  return (
    asSkippedTarget(event, event.message) ??
    asImport(event, event.message) ??
    withTaskAssembly(event, event.message)
  );
}

/** As a template, the message gives the assembly a string of its own, which the task's row can then use. */
function withTaskAssembly(event: EventOf<"Message">, text: string): LogEvent {
  const match = tasksFound.match(text);
  return match ? { ...event, message: match.template, arguments: match.args } : event;
}

function asParameter(event: EventOf<"Message">, text: string): LogEvent | undefined {
  const match = lists.match(text);
  if (!match) return undefined;
  const isFileList = match.name === "inputFiles" || match.name === "outputFiles";
  const list = isFileList ? parseFiles(match.args[0]) : parseItems(match.args[0]);
  if (!list) return undefined;
  const parameterKind = parameterKinds[match.name];
  return {
    ...event,
    kind: "TaskParameter",
    message: undefined,
    parameterKind,
    ...list,
    parameterName: null,
    propertyName: null,
  };
}

interface ItemList {
  itemType: string | null;
  items: Item[];
}

function parseFiles(text: string): ItemList {
  const specs = text.split(/[;\n]/).flatMap((file) => file.trim() || []);
  return { itemType: null, items: specs.map((spec) => ({ spec, metadata: [] })) };
}

/** Either `Name=value`, or a line with the name and then items and metadata told apart by indentation. */
function parseItems(text: string): ItemList | undefined {
  const heading = /^\r?\n {4}(.*)=\r?\n/.exec(text);
  if (heading)
    return { itemType: heading[1], items: parseItemLines(text.slice(heading[0].length).split(/\r?\n/)) };
  const equals = text.indexOf("=");
  if (equals < 0) return undefined;
  return { itemType: text.slice(0, equals).trim(), items: [{ spec: text.slice(equals + 1), metadata: [] }] };
}

function parseItemLines(lines: string[]): Item[] {
  const items: { spec: string; metadata: [string, string][] }[] = [];
  for (const line of lines) {
    const item = items.at(-1);
    const pair = line.startsWith(METADATA_INDENT) ? /^ {16}([^\s=]+)=(.*)$/s.exec(line) : null;
    if (item && pair) item.metadata.push([pair[1], pair[2]]);
    else if (!item || (line.startsWith(ITEM_INDENT) && line[ITEM_INDENT.length] !== " ")) {
      items.push({ spec: line.trimStart(), metadata: [] });
    }
    // Any other line goes on with a value that has line breaks.
    else if (item.metadata.length > 0) item.metadata[item.metadata.length - 1][1] += `\n${line}`;
    else item.spec += `\n${line}`;
  }
  return items;
}

function asSkippedTarget(event: EventOf<"Message">, text: string): LogEvent | undefined {
  const match = skips.match(text);
  if (!match) return undefined;
  return {
    ...event,
    kind: "TargetSkipped",
    targetName: match.args[0],
    condition: match.args[1] ?? null,
    evaluatedCondition: match.args[2] ?? null,
    originallySucceeded: match.name === "targetBuiltSuccessfully",
    targetFile: null,
    parentTarget: null,
    buildReason: 0,
    skipReason: SkipReason.none,
    originalContext: null,
  };
}

function asImport(event: EventOf<"Message">, text: string): LogEvent | undefined {
  const match = imports.match(text);
  if (!match) return undefined;
  const [project, projectFile, line, column] = match.args;
  return {
    ...event,
    kind: "ProjectImported",
    projectFile,
    line: Number(line) || 0,
    column: Number(column) || 0,
    importIgnored: false,
    importedProjectFile: match.name === "imported" ? project : null,
    unexpandedProject: project,
  };
}
