import { compilersOf, type DoubleWrite } from "../../analysis/copies/double-writes.ts";
import type { Cause } from "../../analysis/rebuilds/rebuilds.ts";
import type { CauseKind, Root } from "../../analysis/rebuilds/roots.ts";
import { areRivals, describeRivals } from "../../analysis/rival-builds.ts";
import { countOf } from "../../format/count.ts";
import { fileName, isToolsetFile } from "../../format/paths.ts";
import { Field } from "../../format/plans.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { Finding } from "../types/findings.ts";

/** The causes that will strike again on the next build. */
const titles: Partial<Record<CauseKind, string>> = {
  "clock-input": "Time or GUID in the assembly",
  "dirtied-input": "Input dirtied by the build",
  "rewritten-input": "Input rewritten on every build",
  "missing-input": "Missing input",
  "false-output": "Output that is no file",
  "removed-output": "Output removed by the build",
  "replaced-output": "Output replaced by an older file",
  "unrenewed-output": "Output that stays out of date",
  "nested-output": "Output copied into itself",
};

const MOST_CAUSES = 3;

export function doubleWriteFindings(log: BuildLog, doubleWrites: DoubleWrite[]): Finding[] {
  const real = doubleWrites.filter((write) => !write.sameOrigin);
  if (real.length === 0) return [];
  const [{ destination, writers }] = real;
  const files =
    real.length === 1
      ? `${fileName(destination)} is written from ${writers.length} different sources, and the last one wins.`
      : `${fileName(destination)} and ${countOf(real.length - 1, "other file")} are each written from several sources, and the last one wins.`;
  const text = [files, ...rivalCompilers(log, real)].join(" ");
  return [{ title: "Double write", text, view: "outputs", params: { outputs: "double-writes" } }];
}

/** A sentence on the first project that is compiled twice to the same file, if there is one. */
function rivalCompilers(log: BuildLog, doubleWrites: DoubleWrite[]): string[] {
  const rivals = doubleWrites
    .map(compilersOf)
    .find(([first, second]) => second && areRivals(log, first, second));
  return rivals ? [`${describeRivals(log, rivals[0], rivals[1])}.`] : [];
}

export function rebuildFindings(log: BuildLog, causes: Cause[]): Finding[] {
  return causes
    .filter((cause) => titles[cause.root.kind] && !isToolsetQuirk(log, cause))
    .slice(0, MOST_CAUSES)
    .map(({ root, traces }) => ({
      title: titles[root.kind]!,
      text: `${subjectOf(root)}${root.reason} This build redid ${countOf(traces.size, "target")} for it.`,
      id: idOfNode(log, root.writer ?? [...traces.keys()][0]),
    }));
}

/** The name of an output folder, such as `net10.0`, or of a cache file would say nothing. */
function subjectOf({ kind, file }: Root): string {
  return kind === "nested-output" || kind === "clock-input" ? "" : `${fileName(file)}: `;
}

/** A user cannot mend the SDK's own targets, but can mend a wildcard, and what is fed to the compiler. */
function isToolsetQuirk(log: BuildLog, { root, traces }: Cause): boolean {
  if (root.kind === "nested-output") return false;
  return [...traces.keys()].every(
    (target) =>
      log.name(target) !== "CoreCompile" && isToolsetFile(log.record(target).text(Field.targetFile)),
  );
}
