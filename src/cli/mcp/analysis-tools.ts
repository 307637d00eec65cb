/** The tools that explain a build. */

import { z } from "zod";
import { compareLogs } from "../../viewer/compare/compare-logs.ts";
import type { Change, Comparison } from "../../viewer/types/compare.ts";
import type { Viewer } from "../../viewer/viewer.ts";
import { UsageError } from "../errors.ts";
import { tableNames } from "../timing-text.ts";
import { pageAt, pageOf, paging } from "./paging.ts";
import { logPath, logTool, tool } from "./tool.ts";

const SHOWN_TIMES = 5;

const project = z
  .string()
  .optional()
  .describe("Only this project: its name, file name or a part of its path.");

function requireProject(viewer: Viewer, name: string | undefined): void {
  if (name && viewer.sources.evaluations(name).length === 0)
    throw new UsageError(`The log has no project that matches "${name}".`);
}

const property = logTool(
  "property",
  "Says why an MSBuild property has its value: for each project and framework, the final value and every " +
    "assignment, oldest first, with its file and line.",
  { name: z.string().min(1).describe("The property's name, such as OutputPath."), project, ...paging },
  async (viewer, input, notices) => {
    requireProject(viewer, input.project);
    const answers = await viewer.history.property(input.name, { project: input.project });
    if (answers.length === 0) notices.push(`The log has no value of the property ${input.name}.`);
    return { page: pageOf(answers, input) };
  },
);

const target = logTool(
  "target",
  "Says why a target ran or did not: for each project and framework, the chain of targets that led to it, " +
    "or the parts of its condition that were false.",
  { name: z.string().min(1).describe("The target's name, such as CoreCompile."), project, ...paging },
  async (viewer, input, notices) => {
    requireProject(viewer, input.project);
    const answers = await viewer.history.target(input.name, { project: input.project });
    if (answers.length === 0)
      notices.push(`The log has no record or definition of the target ${input.name}.`);
    return { page: pageOf(answers, input) };
  },
);

const criticalPath = logTool(
  "critical_path",
  "Says why the build took as long as it did: the chain of work that its end waited for, longest step first. " +
    "Only speeding up these steps shortens the build. Times are milliseconds; startMs gives the order in time.",
  paging,
  async (viewer, input) => {
    const { steps, gaps: _gaps, ...totals } = await viewer.timing.criticalPath();
    const longestFirst = steps.toSorted((a, b) => b.ms - a.ms);
    return { about: totals, page: pageOf(longestFirst, input) };
  },
);

const slowest = logTool(
  "slowest",
  "Ranks projects, targets, tasks, evaluations, analyzers, source generators or C++ files by their own time over the " +
    "whole build, in milliseconds. Analyzers and generators need a build with -p:ReportAnalyzer=true, and C++ files /Bt+.",
  { table: z.enum(tableNames).default("tasks").describe("What to rank."), ...paging },
  async (viewer, { table, offset, limit }) => {
    const { totalMs, rowCount, rows } = await viewer.timing.table(table, offset + limit);
    return { about: { totalMs }, page: pageAt(rows.slice(offset), offset, rowCount) };
  },
);

const rebuilds = logTool(
  "rebuilds",
  "Says why an incremental build did work: the root causes, such as an edited file or a missing output, " +
    "costliest first, each with the targets that it made run again.",
  paging,
  async (viewer, input) => {
    const { causes, ...about } = await viewer.outputs.rebuilds();
    return { about, page: pageOf(causes, input) };
  },
);

const doubleWrites = logTool(
  "double_writes",
  "Lists files that were written from more than one source, a common cause of flaky builds. " +
    "Those with sameOrigin are copies of one file, and harmless.",
  paging,
  async (viewer, input) => ({ page: pageOf(await viewer.outputs.doubleWrites(), input) }),
);

const packages = logTool(
  "packages",
  "Lists the NuGet packages of each project and framework: the version that it got, the version that it " +
    "asked for, and the projects and packages through which an indirect one came.",
  { name: z.string().optional().describe("Only packages whose name holds this."), project, ...paging },
  async (viewer, input, notices) => {
    requireProject(viewer, input.project);
    notices.push(...(await viewer.dependencies.packages(input.project)).notes);
    return { page: pageOf(await viewer.dependencies.packageUses(input.name, input.project), input) };
  },
);

/** So that the next page is not a second comparison. It goes when either log does. */
const comparisons = new WeakMap<Viewer, WeakMap<Viewer, Comparison>>();

async function comparisonOf(before: Viewer, after: Viewer): Promise<Comparison> {
  const comparison = comparisons.get(before)?.get(after) ?? (await compareLogs(before, after));
  comparisons.set(before, new WeakMap([[after, comparison]]));
  return comparison;
}

function briefChange({ occurrences: _occurrences, project: _project, links, ...change }: Change) {
  return { ...change, beforeId: links.before.id, afterId: links.after.id };
}

const diff = tool(
  "diff",
  "Compares two builds, such as a local one and one from CI. Gives changes in the result first (outcome, new and " +
    "fixed diagnostics), then likely causes (files, global properties, versions), then effects. Folders, ids, " +
    "timestamps and meaningless order are left out. beforeId and afterId are nodes of the two logs.",
  {
    before: logPath.describe("The path of the earlier, or working, build's log."),
    after: logPath.describe("The path of the log to compare with it."),
    entry: z.string().optional().describe("Only for zips with several logs: the one to read from each."),
    category: z.string().optional().describe("Only one of the categories that the answer counts."),
    ...paging,
  },
  async (input, { open, notices }) => {
    const before = await open(input.before, input.entry);
    const comparison = await comparisonOf(before, await open(input.after, input.entry));
    notices.push(...comparison.notices);
    const { changes, time, folders } = comparison;
    const categories: Record<string, number> = {};
    for (const { category } of changes) categories[category] = (categories[category] ?? 0) + 1;
    const tasks = time.tasks.slice(0, SHOWN_TIMES).map(({ links: _links, ...task }) => task);
    const wanted = changes.filter(({ category }) => !input.category || category === input.category);
    return {
      about: { categories, time: { beforeMs: time.beforeMs, afterMs: time.afterMs, tasks }, folders },
      page: pageOf(wanted.map(briefChange), input),
    };
  },
);

export const analysisTools = [
  property,
  target,
  criticalPath,
  slowest,
  rebuilds,
  doubleWrites,
  packages,
  diff,
];
