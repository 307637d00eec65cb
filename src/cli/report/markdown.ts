/** A report as Markdown. Text of the log goes in only through `code` and `codeBlock`. */

import { countOf } from "../../format/count.ts";
import { fileName } from "../../format/paths.ts";
import type { Outcome } from "../../viewer/types/index.ts";
import { listedLabel } from "../error-sources.ts";
import { propertyReferences } from "../property-references.ts";
import { interruptedTitle, SILENT_FAILURE_TITLE } from "../suspect-titles.ts";
import { code, codeBlock } from "./escape.ts";
import type { BaselineReport, BuildReport, LikelyCause, ReportedDiagnostic, ReportedError } from "./types.ts";

/** A GitHub comment holds 65,536 characters. The rest is room for what a workflow adds. */
const MAX_BYTES = 60_000;
/** No section may crowd out all that follow it. */
const SECTION_BYTES = 20_000;
/** Held back for each section's heading and last line, so that none vanishes without a word. */
const FRAME_BYTES = 150;
const NAMED_REPEATS = 3;

interface Section {
  title: string;
  /** A list item each, with how many things it stands for if that is not one. */
  entries: { lines: string[]; count?: number }[];
  /** How many things there are, if more than the entries stand for. */
  total?: number;
}

const OUTCOMES: Record<Outcome, string> = {
  succeeded: "✅ Build succeeded",
  failed: "❌ Build failed",
  cancelled: "⚠️ Build cancelled",
  unfinished: "⚠️ The log breaks off",
  "no-build": "This log records no build",
  loading: "The log is still being read",
};

function duration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  if (ms < 60_000) return `${(ms / 1000).toFixed(1)} s`;
  return `${Math.floor(ms / 60_000)} min ${Math.floor((ms % 60_000) / 1000)} s`;
}

const entry = (...lines: string[]) => ({ lines });
const trail = (path: string[]) => code(path.join(" › ") || "Build");

function someNames(names: string[], total: number): string {
  const unnamed = total - names.length;
  return names.map(code).join(", ") + (unnamed > 0 ? ` and ${unnamed} more` : "");
}

function headline(report: BuildReport): string {
  const { outcome, durationMs, entryProjects, configuration, msbuildVersion, baseline } = report;
  const time = durationMs ? ` ${outcome === "succeeded" ? "in" : "after"} ${duration(durationMs)}` : "";
  const facts = [
    someNames(entryProjects.items, entryProjects.total),
    configuration && code(configuration),
    countOf(report.projectCount, "project"),
    msbuildVersion && `MSBuild ${code(msbuildVersion)}`,
    countOf(report.errors.total, "error"),
    countOf(report.warnings.total, "warning"),
  ];
  const paragraphs = [
    `## ${OUTCOMES[outcome]}${outcome === "no-build" ? "" : time}`,
    facts.filter(Boolean).join(" · "),
    baseline && againstBaseline(baseline),
  ];
  return paragraphs.filter(Boolean).join("\n\n") + "\n";
}

function againstBaseline(baseline: BaselineReport): string {
  const { newErrors, newWarnings, fixedErrors, fixedWarnings, durationMs } = baseline;
  const added = `${countOf(newErrors.total, "new error")}, ${countOf(newWarnings.total, "new warning")}`;
  const fixed = `${countOf(fixedErrors, "error")} and ${countOf(fixedWarnings, "warning")} gone`;
  return `Against the baseline${durationMs ? ` (${duration(durationMs)})` : ""}: ${added}; ${fixed}.`;
}

function diagnosticLine({ code: name, message, file, line, column }: ReportedDiagnostic): string {
  const position = line > 0 ? `(${line}${column > 0 ? `,${column}` : ""})` : "";
  return `${name && `**${code(name)}** `}${code(message)}${file && ` at ${code(file + position)}`}`;
}

function warningLine(first: ReportedDiagnostic, count: number): string {
  const inCommon = first.code ? "with this code" : "from the same target";
  return diagnosticLine(first) + (count > 1 ? `, and ${count - 1} more ${inCommon}` : "");
}

function blockOf(lines: string[]): string[] {
  return lines.length > 0 ? ["", ...codeBlock(lines)] : [];
}

function causesOf(error: ReportedError): string[] {
  const { remark, listedAt, emptyProperties } = error;
  const empty = propertyReferences(emptyProperties);
  return [
    ...(remark ? [`Likely cause: ${code(remark)}`] : []),
    ...(listedAt ? [`${listedLabel(error.code)} ${code(`${listedAt.file}(${listedAt.line})`)}`] : []),
    ...(empty ? [`Empty there: ${code(empty)}`] : []),
  ];
}

/** An error of a restore has its project as its file, and the solution in its path. */
function ownerOf({ file, line, path }: ReportedError): string {
  return line === 0 && file.endsWith("proj") ? fileName(file) : (path[0] ?? "Build");
}

function repeatsSentence(first: ReportedError, repeats: ReportedError[]): string[] {
  if (first.unlistedRepeats > 0) return [`Logged at least ${1 + first.unlistedRepeats} times`];
  const owners = [...new Set(repeats.map(ownerOf))].filter((owner) => owner !== ownerOf(first));
  if (owners.length === 0) return repeats.length > 0 ? [`Logged ${1 + repeats.length} times`] : [];
  return [`The same in ${someNames(owners.slice(0, NAMED_REPEATS), owners.length)}`];
}

/** The same error can have another cause in another project. */
function otherCauses(first: ReportedError, repeats: ReportedError[]): string[] {
  const others = repeats.filter(
    ({ remark }, index) =>
      remark && ![first, ...repeats.slice(0, index)].some((each) => each.remark === remark),
  );
  return others
    .slice(0, NAMED_REPEATS)
    .map((each) => `- In ${code(ownerOf(each))}: ${causesOf(each).join(". ")}`);
}

function errorEntries(errors: ReportedError[]): Section["entries"] {
  return errors.flatMap((error, index) => {
    const repeats = errors.filter(({ repeatOf }) => repeatOf === index);
    return error.repeatOf === null ? errorEntry(error, repeats) : [];
  });
}

function errorEntry(error: ReportedError, repeats: ReportedError[]): Section["entries"][number] {
  const { path, furtherLines, output } = error;
  const owners = path.length > 0 ? ` in ${trail(path)}` : "";
  const sentences = [diagnosticLine(error) + owners, ...causesOf(error), ...repeatsSentence(error, repeats)];
  const lines = [
    sentences.join(". "),
    ...otherCauses(error, repeats),
    ...blockOf(furtherLines),
    ...blockOf(output),
  ];
  return { lines, count: (1 + repeats.length + error.unlistedRepeats) * (1 + furtherLines.length) };
}

function suspectEntries(suspects: BuildReport["suspects"]) {
  return suspects.map(({ path, remark, output }, index) => {
    const isSaid = !remark || remark === suspects[index - 1]?.remark;
    return entry(isSaid ? trail(path) : `${trail(path)}: ${remark}`, ...blockOf(output));
  });
}

function rebuildSection({ total, items, stoppedByQuestion }: BuildReport["rebuilds"]): Section {
  const entries = items.map(({ file, otherFiles, reason, targets, ms }) => {
    const files = code(file) + (otherFiles > 0 ? ` and ${countOf(otherFiles, "other file")}` : "");
    const effect = stoppedByQuestion
      ? `left ${countOf(targets, "target")} out of date`
      : `rebuilt ${countOf(targets, "target")} in ${duration(ms)}`;
    return entry(`${files} ${effect}: ${code(reason)}`);
  });
  return { title: stoppedByQuestion ? "What is out of date" : "Why it rebuilt", total, entries };
}

function alwaysRunSection({ total, items }: BuildReport["alwaysRun"]): Section {
  const entries = items.map(({ path, runs, ms }) =>
    entry(`${duration(ms)}: ${trail(path)}${runs > 1 ? ` and ${countOf(runs - 1, "other run")}` : ""}`),
  );
  return { title: "Targets that run on every build, unless a condition skips them", total, entries };
}

function causeLine({ category, name, before, after }: LikelyCause): string {
  const values = [before, after].map((value) => (value === null ? "none" : code(value)));
  return `${category} ${code(name)}${before === null && after === null ? "" : `: ${values.join(" → ")}`}`;
}

function baselineSections({ newErrors, newWarnings, causes }: BaselineReport, errorCount: number): Section[] {
  const diagnostics = (title: string, { total, items }: typeof newErrors) => ({
    title,
    total,
    entries: items.map((each) => entry(diagnosticLine(each))),
  });
  return [
    // When all errors are new, they have just been listed.
    ...(newErrors.total < errorCount ? [diagnostics("New errors", newErrors)] : []),
    diagnostics("New warnings", newWarnings),
    {
      title: "Changed since the baseline",
      total: causes.total,
      entries: causes.items.map((cause) => entry(causeLine(cause))),
    },
  ];
}

function sectionsOf(report: BuildReport): Section[] {
  const { checks, errors, suspects, warnings, findings, slowest, rebuilds, baseline, notices } = report;
  return [
    {
      title: "Checks",
      entries: checks.map(({ name, passed, text }) => entry(`${passed ? "✅" : "❌"} ${name}: ${text}`)),
    },
    {
      title: "Errors",
      total: errors.total,
      entries: errorEntries(errors.items),
    },
    {
      title: SILENT_FAILURE_TITLE,
      entries: suspectEntries(suspects.filter(({ state }) => state === "failed")),
    },
    {
      title: interruptedTitle(report.outcome),
      entries: suspectEntries(suspects.filter(({ state }) => state === "interrupted")),
    },
    ...(baseline ? baselineSections(baseline, errors.total) : []),
    { title: "Findings", entries: findings.map(({ title, text }) => entry(`**${title}:** ${code(text)}`)) },
    {
      title: "Warnings",
      total: warnings.total,
      entries: warnings.items.map(({ count, ...first }) => ({
        lines: [warningLine(first, count)],
        count,
      })),
    },
    {
      title: "Longest steps of the critical path",
      entries: slowest.map(({ path, ms }) => entry(`${duration(ms)}: ${trail(path)}`)),
    },
    rebuildSection(rebuilds),
    alwaysRunSection(report.alwaysRun),
    { title: "Notices", entries: notices.map((notice) => entry(code(notice))) },
  ];
}

/** Whole entries only, so that no cut leaves a code span or a block open. */
function listOf({ entries, total }: Section, room: number): { list: string; leftOut: number } {
  let list = "";
  let leftOut = total ?? entries.length;
  for (const { lines, count = 1 } of entries) {
    const item = lines.map((line, index) => `${index === 0 ? "-" : " "} ${line}`.trimEnd() + "\n").join("");
    if (Buffer.byteLength(list + item) > room) break;
    list += item;
    leftOut -= count;
  }
  return { list, leftOut };
}

export function markdownOf(report: BuildReport): string {
  const sections = sectionsOf(report).filter(({ entries }) => entries.length > 0);
  let markdown = headline(report);
  let room = MAX_BYTES - Buffer.byteLength(markdown) - sections.length * FRAME_BYTES;
  for (const section of sections) {
    const { list, leftOut } = listOf(section, Math.min(room, SECTION_BYTES));
    room -= Buffer.byteLength(list);
    markdown += `\n### ${section.title}\n\n${list}`;
    if (leftOut > 0) markdown += `- … and ${leftOut.toLocaleString("en-US")} more\n`;
  }
  return markdown;
}
