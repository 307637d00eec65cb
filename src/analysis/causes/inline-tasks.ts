/** An inline task that cannot be compiled. The errors name a temporary file or its use, and then say that it was not found. */

import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { diagnosticOf, type DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { plainTaskName } from "../../model/task-names.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { documentAt, type LogWithFiles } from "../sources/document.ts";
import { placeOfLocated, type Located } from "../sources/evaluation-sources.ts";
import { declarationInUse, NO_SUCH_TASK } from "./missing-tasks.ts";

/** How MSBuild embeds the class that it makes of the code: an id, and the task's name. */
const GENERATED_FILE = /^[\da-f-]{36}-(.+)-compilation-file\.tmp$/i;
const BEFORE_CODE = /^(?:\s|<!--.*?-->|<!\[CDATA\[)*/s;
const UNSUPPORTED_FACTORY = "MSB4801";
const NO_SUCH_REFERENCE = "MSB3755";

export function isAboutInlineTask(error: DiagnosticFacts): boolean {
  return isInCode(error) || error.code === UNSUPPORTED_FACTORY || error.code === NO_SUCH_REFERENCE;
}

function isInCode({ code, file }: DiagnosticFacts): boolean {
  return /^(?:CS|BC)\d+$/.test(code) && file.endsWith(".tmp");
}

export async function explainInlineTask(from: LogWithFiles, facts: InstanceFacts, error: NodeId) {
  const use = errorsBeside(from.log, error).find(({ code }) => code === NO_SUCH_TASK);
  const declaration = use && declarationInUse(facts, use);
  if (!declaration) return undefined;
  const name = declaration.element.attributes.get("TaskName")!;
  const { file, line } = placeOfLocated(declaration);
  const diagnostic = diagnosticOf(from.log, error);
  const inCode =
    isInCode(diagnostic) && lineInCode(declaration, await generatedLines(from, name), diagnostic.line);
  if (inCode) return `The fault is in the code of the inline task ${name}, at ${file}(${inCode}).`;
  const isOld = diagnostic.code === UNSUPPORTED_FACTORY && diagnostic.message.includes("CodeTaskFactory");
  const sentence = `The fault is in the inline task ${name}, which is declared at ${file}(${line}).`;
  return isOld ? `${sentence} Use RoslynCodeTaskFactory, from Microsoft.Build.Tasks.Core.dll.` : sentence;
}

export function explainUncompiledTask(log: BuildLog, error: NodeId): string | undefined {
  const isUncompiled = errorsBeside(log, error).some(isAboutInlineTask);
  return isUncompiled ? "It is an inline task, and could not be compiled." : undefined;
}

/** The task never starts, so all of these errors are its target's own. */
function errorsBeside(log: BuildLog, error: NodeId): DiagnosticFacts[] {
  const { nodes } = log;
  const errors = nodes.children(nodes.parent(error)).filter((node) => nodes.role(node) === Role.error);
  return errors.map((node) => diagnosticOf(log, node));
}

async function generatedLines(from: LogWithFiles, task: string): Promise<string[]> {
  const taskOf = (path: string) => GENERATED_FILE.exec(fileName(path))?.[1] ?? "";
  const file = (await from.files.list()).find(
    ({ path }) => plainTaskName(taskOf(path)) === plainTaskName(task),
  );
  const document = file && (await documentAt(from, file.path));
  return document?.text.split(/\r?\n/) ?? [];
}

/** The generated class has the code line for line. Undefined for a line that MSBuild added around it. */
function lineInCode({ document, element }: Located, generated: string[], line: number): number | undefined {
  const code = element.children.flatMap(({ children }) => children).find(({ name }) => name === "Code");
  if (!code) return undefined;
  const lines = document.valueOf(code).trim().split("\n");
  const start = generated.findIndex((text) => text.trim() === lines[0].trim());
  const index = line - 1 - start;
  if (lines[0] === "" || start < 0 || index < 0 || index >= lines.length) return undefined;
  const lead = BEFORE_CODE.exec(document.text.slice(code.contentFrom, code.contentTo))![0];
  return document.lineAt(code.contentFrom + lead.length) + index;
}
