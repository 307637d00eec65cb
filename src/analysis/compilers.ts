/** The compiler tasks: what they were told, and what they wrote. */

import type { BuildLog } from "../model/build-log.ts";
import type { NodeId } from "../model/node-table.ts";
import { plainTaskName } from "../model/task-names.ts";
import { baseFolderOf, fullPath } from "./copies/files.ts";
import { CPP_COMPILERS } from "./cpp-tasks.ts";
import { commandLinesOf, isSwitchedOn, parameterPaths, parameterValues, tasksNamed } from "./tasks.ts";

export const ROSLYN_TASKS = ["csc", "vbc"];
const MANAGED_COMPILERS = [...ROSLYN_TASKS, "fsc"];
const COMPILERS = [...MANAGED_COMPILERS, ...CPP_COMPILERS];
const LINKERS = ["link", "lib"];

export interface CompilerOutput {
  task: NodeId;
  path: string;
}

export function isRoslynTask(name: string): boolean {
  return ROSLYN_TASKS.includes(plainTaskName(name));
}

export function compilerOutputs(log: BuildLog): CompilerOutput[] {
  const compiled = tasksNamed(log, MANAGED_COMPILERS).flatMap((task) =>
    outputsOf(log, task).map((path) => ({ task, path })),
  );
  const linked = tasksNamed(log, LINKERS)
    .filter((task) => commandLinesOf(log, task).length > 0)
    .flatMap((task) => parameterPaths(log, task, "OutputFile").map((path) => ({ task, path })));
  return [...compiled, ...linked];
}

function outputsOf(log: BuildLog, task: NodeId): string[] {
  if (isSwitchedOn(log, task, "SkipCompilerExecution")) return [];
  const value = (name: string) => parameterValues(log, task, name)[0] ?? "";
  const assembly = value("OutputAssembly");
  const hasSymbols = /^(full|portable|pdbonly)$/i.test(value("DebugType"));
  const symbols = value("PdbFile") || (assembly && `${assembly.replace(/\.\w+$/, "")}.pdb`);
  const paths = [assembly, value("OutputRefAssembly"), value("DocumentationFile"), hasSymbols ? symbols : ""];
  const folder = baseFolderOf(log, task);
  return paths.filter(Boolean).map((path) => fullPath(folder, path));
}

/** The command lines of the compilers, or of the tasks with this name, in the order that they started. */
export function commandLineNodes(log: BuildLog, name?: string): NodeId[] {
  return tasksNamed(log, name === undefined ? COMPILERS : [name]).flatMap((task) =>
    commandLinesOf(log, task),
  );
}
