import type { Measure, ReportRequest } from "./ast.ts";
import { nearestWord } from "./spelling.ts";

/** Every kind of row, with a hint for completion. A test holds this to the model's list. */
export const kindKeywords: Record<string, string> = {
  error: "errors",
  warning: "warnings",
  project: "projects",
  projectevaluation: "evaluations",
  target: "targets",
  task: "tasks",
  message: "messages",
  property: "properties and single-valued parameters",
  item: "items",
  metadata: "item metadata",
  additem: "lists of added items",
  removeitem: "lists of removed items",
  parameter: "task parameters that are lists",
  import: "imported files",
  noimport: "imports that were skipped",
  folder: "folders",
  entrytarget: "requested targets",
  evaluationprofileentry: "lines of the evaluation profile",
  criticalbuildmessage: "critical messages",
  build: "the root",
};

export const taskKeywords: Record<string, string> = { csc: "csc", rar: "ResolveAssemblyReference" };

export const measureKeywords: Record<string, Measure> = {
  time: "duration",
  duration: "duration",
  start: "start",
  starttime: "start",
  end: "end",
  endtime: "end",
};

export const reportKeywords: Record<Exclude<ReportRequest["name"], "height">, string> = {
  copy: "where a file was copied from and to",
  nuget: "packages",
  projectreference: "the projects that a project references",
};

const allKeywords = [kindKeywords, taskKeywords, measureKeywords, reportKeywords]
  .flatMap(Object.keys)
  .concat("secret");

/** The keyword that a mistyped one most likely meant. */
export function nearestKeyword(word: string): string | undefined {
  return nearestWord(word, allKeywords) ?? allKeywords.find((keyword) => keyword.startsWith(word));
}
