/** Writes small logs of what cannot be built here: Windows paths, other tools' tasks, hundreds of projects. */

import { at, context, logOf } from "../support/tree.ts";

export interface Task {
  name: string;
  parameters?: Record<string, string>;
  messages?: string[];
  commandLine?: string;
}

export interface Target {
  name: string;
  messages?: string[];
  tasks?: Task[];
}

export function buildEvents(projects: [path: string, targets: Target[]][], parametersAsText = false) {
  const events: object[] = [];
  const add = (kind: string, where: object, fields: object) =>
    events.push({ kind, context: where, timestamp: at(events.length), ...fields });
  const addTask = (where: object, { name, parameters = {}, messages = [], commandLine }: Task) => {
    add("TaskStarted", where, { taskName: name });
    for (const [itemType, spec] of Object.entries(parameters)) {
      if (parametersAsText) add("Message", where, { message: `Task Parameter:${itemType}=${spec}` });
      else add("TaskParameter", where, { parameterKind: 0, itemType, items: [{ spec, metadata: [] }] });
    }
    if (commandLine) add("TaskCommandLine", where, { commandLine, taskName: name });
    for (const message of messages) add("Message", where, { message });
    add("TaskFinished", where, { taskName: name, succeeded: true });
  };
  for (const [project, [projectFile, targets]] of projects.entries()) {
    add("ProjectStarted", context(project), { projectFile });
    for (const [target, { name, messages = [], tasks = [] }] of targets.entries()) {
      add("TargetStarted", context(project, target), { targetName: name });
      for (const message of messages) add("Message", context(project, target), { message });
      for (const task of tasks) addTask(context(project, target, events.length), task);
      add("TargetFinished", context(project, target), { targetName: name, succeeded: true });
    }
    add("ProjectFinished", context(project), { projectFile, succeeded: true });
  }
  return events;
}

export const buildOf = (...projects: [string, Target[]][]) => logOf(buildEvents(projects));

export const copy = (source: string, destination: string): Task => ({
  name: "Copy",
  messages: [`Copying file from "${source}" to "${destination}".`],
});

export const compile = (output: string): Task => ({
  name: "Csc",
  parameters: { OutputAssembly: output, DebugType: "portable" },
});

export const stale = (name: string, input: string, output: string, ...tasks: Task[]): Target => ({
  name,
  messages: [
    `Building target "${name}" completely.`,
    `Input file "${input}" is newer than output file "${output}".`,
  ],
  tasks,
});
