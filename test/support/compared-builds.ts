/** Small builds to compare, each described by its projects. */

import { compareLogs } from "../../src/viewer/compare/compare-logs.ts";
import { openLog } from "./logs.ts";
import { context, logOf } from "./tree.ts";

export type Pairs = Record<string, string>;

export interface Project {
  path: string;
  globals?: Pairs;
  properties?: Pairs;
  items?: Record<string, Record<string, Pairs>>;
  /** The task, and its command line. */
  command?: [string, string];
  warning?: { file: string; line: number; message: string };
  /** The specs of the items that the task was given, and of those that it gave back. */
  taskItems?: [inputs: string[], outputs: string[]];
  /** The items of a parameter of a task that gives nothing back. */
  sources?: Record<string, Pairs>;
  /** Compile items that the target added. */
  added?: string[];
  /** Those that it removed before that. */
  removed?: string[];
  /** What the target logged about the properties that it set. */
  assignments?: string[];
}

const itemsOf = (specs: Record<string, Pairs>) =>
  Object.entries(specs).map(([spec, metadata]) => ({ spec, metadata: Object.entries(metadata) }));

export function eventsOf({ path, globals = {}, properties = {}, items = {}, ...work }: Project, id: number) {
  const { command, warning, taskItems = [], sources, added = [], removed = [], assignments = [] } = work;
  const evaluation = { projectFile: path, context: context(-2, -1, -1, id) };
  const [project, target, task] = [context(id, -1, -1, id), context(id, 1), context(id, 1, 1)];
  const itemGroups = Object.entries(items).map(([itemType, specs]) => ({ itemType, items: itemsOf(specs) }));
  const parameter = (parameterKind: number, itemType: string, specs: Record<string, Pairs>) => {
    return { kind: "TaskParameter", parameterKind, itemType, items: itemsOf(specs) };
  };
  return [
    { kind: "ProjectEvaluationStarted", ...evaluation },
    {
      kind: "ProjectEvaluationFinished",
      ...evaluation,
      globalProperties: Object.entries(globals),
      properties: Object.entries({ Language: "C#", ...properties, ...globals }),
      itemGroups,
    },
    { kind: "ProjectStarted", projectFile: path, context: project },
    { kind: "TargetStarted", targetName: "Build", context: target },
    ...assignments.map((text) => ({ kind: "Message", message: `Set Property: ${text}`, context: target })),
    ...removed.map((spec) => ({ ...parameter(3, "Compile", { [spec]: {} }), context: target })),
    ...added.map((spec) => ({ ...parameter(2, "Compile", { [spec]: {} }), context: target })),
    { kind: "TaskStarted", taskName: command?.[0] ?? "Exec", context: task },
    ...(command ? [{ kind: "TaskCommandLine", commandLine: command[1], context: task }] : []),
    ...taskItems.map((specs, parameterKind) => ({
      kind: "TaskParameter",
      parameterKind,
      itemType: "Routes",
      items: specs.map((spec) => ({ spec, metadata: [] })),
      context: task,
    })),
    ...(sources ? [{ ...parameter(0, "Sources", sources), context: task }] : []),
    ...(warning ? [{ kind: "Warning", code: "CS0168", ...warning, context: task }] : []),
    { kind: "TaskFinished", succeeded: true, context: task },
    { kind: "TargetFinished", succeeded: true, context: target },
    { kind: "ProjectFinished", succeeded: true, context: project },
  ];
}

export function build(projects: Project[], environment: Pairs = {}) {
  return logOf([
    { kind: "BuildStarted", environment: Object.entries(environment) },
    ...projects.flatMap((project, index) => eventsOf(project, index + 1)),
    { kind: "BuildFinished", succeeded: true },
  ]);
}

export async function rowsOf(before: Uint8Array, after: Uint8Array, exact = false) {
  const { changes } = await compareLogs(await openLog(before), await openLog(after), { exact });
  return changes.map(
    (row) => `${row.rank} ${row.category} ${row.name}: ${row.before} > ${row.after} ×${row.projects.length}`,
  );
}
