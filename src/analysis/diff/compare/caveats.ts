/** A build that did not do the work behind a diagnostic cannot tell whether it is new or fixed. */

import { fileName } from "../../../format/paths.ts";
import { isRestoreCode } from "../../dependencies/restore-codes.ts";
import { askBoth, type Attempt, type Both, type Digest, type Party } from "../side.ts";
import type { ComparedDiagnostic, Comparison } from "../types.ts";
import { flatMapAtOnce } from "./at-once.ts";
import { mayHide } from "./compiler-stages.ts";
import { groupBy } from "./match.ts";

/** Whether the other build could not have reported the diagnostic, as opposed to having it with another severity. */
export const isDoubt = (caveat: string): boolean => caveat.startsWith("Perhaps");

/** By the id of a diagnostic. */
export type Caveats = Map<string, string>;

function wouldReport({ state, onlySources }: Attempt, file: string): boolean {
  if (onlySources) return onlySources.has(fileName(file).toLowerCase());
  return state === "ran" || state === "skipped";
}

/** Where the same request succeeded without a target or project, that is no part of the build any more. */
function reasonForAbsence(own: Digest, other: Digest): string | undefined {
  if (other.outcome !== "succeeded") return "was not reached";
  return own.request === other.request ? undefined : "was not asked for";
}

/** What became of the target in the other build, unless that settles it. */
function gapOf(
  { severity, file }: ComparedDiagnostic,
  attempts: Attempt[],
  own: Digest,
  other: Digest,
): string | undefined {
  if (attempts.some((attempt) => wouldReport(attempt, file))) return undefined;
  if (attempts.length === 0) return reasonForAbsence(own, other);
  const states = attempts.map(({ state }) => state);
  if (states.includes("unfinished")) return "did not finish";
  // Being up to date takes an earlier run without errors. Compilers leave out warnings once they have an error.
  if (severity === "error") return undefined;
  if (states.includes("failed")) return "failed";
  return states.includes("ran") ? "was partly up to date" : "was up to date";
}

/** Asks a log what became of a target in a project. A project that lacks the framework may have been retargeted. */
function attemptFinder({ side, rules }: Party, { instances }: Digest) {
  const built = [...instances.keys()].filter((index) => !instances[index].restore);
  const byProject = groupBy(built, (index) => instances[index].project.toLowerCase());
  return ({ project, framework }: ComparedDiagnostic, target: string): Promise<Attempt[]> => {
    const all = byProject.get(project?.toLowerCase() ?? "") ?? [];
    const same = all.filter((index) => instances[index].framework === framework);
    return side.attempts(rules, same.length > 0 ? same : all, target);
  };
}

/** Project and framework: one run of a compiler. */
const compilationOf = ({ project, framework }: ComparedDiagnostic) => `${project}\n${framework}`;

/** Tests whether the errors that a compiler found in the other build may have kept it from finding this one. */
function hiddenErrorTest({ diagnostics, reportingTargets }: Digest, onlyThere: ComparedDiagnostic[]) {
  const errors = diagnostics.filter(
    ({ id, severity }) => severity === "error" && reportingTargets.get(id) === "CoreCompile",
  );
  const unshared = new Set(onlyThere.map(({ id }) => id));
  const codes = new Map<string, string[]>();
  for (const [compilation, found] of groupBy(errors, compilationOf)) {
    // An error that both builds have shows that both got equally far.
    if (found.every(({ id }) => unshared.has(id)))
      codes.set(compilation, [...new Set(found.map(({ code }) => code))]);
  }
  return (each: ComparedDiagnostic, target: string) =>
    target === "CoreCompile" && mayHide(codes.get(compilationOf(each)) ?? [], each.code);
}

/** Why the other build may lack a diagnostic of NuGet's. These have their project as their file. */
function restoreGapFinder(own: Digest, other: Digest) {
  const projectsOf = ({ instances }: Digest) =>
    new Set(instances.map(({ project }) => project.toLowerCase()));
  const [here, there] = [projectsOf(own), projectsOf(other)];
  const errors = other.diagnostics.filter(
    ({ code, severity }) => severity === "error" && isRestoreCode(code),
  );
  const failed = new Set(errors.map(({ file }) => file));
  return ({ code, severity, file }: ComparedDiagnostic): string | undefined => {
    if (!isRestoreCode(code)) return undefined;
    // NuGet warns of little in a project that it cannot restore.
    if (failed.has(file)) return severity === "warning" ? "the restore failed" : undefined;
    const isAbsent = here.has(file.toLowerCase()) && !there.has(file.toLowerCase());
    const gap = isAbsent && reasonForAbsence(own, other);
    return gap ? `${fileName(file)} ${gap}` : undefined;
  };
}

/** Those that the other build has too, as a warning in place of an error or the reverse. NuGet then changes the text. */
function withOtherSeverity(
  list: ComparedDiagnostic[],
  onlyThere: ComparedDiagnostic[],
): ComparedDiagnostic[] {
  const keysOf = ({ code, file, line, column, message }: ComparedDiagnostic, isError: boolean) =>
    [code ? `${line},${column}` : message, message].map((rest) => [isError, code, file, rest].join("\n"));
  const there = new Set(onlyThere.flatMap((each) => keysOf(each, each.severity === "error")));
  return list.filter((each) => keysOf(each, each.severity !== "error").some((key) => there.has(key)));
}

/** For the diagnostics that only the first log has, and those that only the second has. */
export function caveatsOf(
  diagnostics: Comparison["diagnostics"],
  parties: Both<Party>,
  digests: Both<Digest>,
): Promise<Both<Caveats>> {
  return askBoth(parties, async (_party, side) => {
    const [own, other] = [digests[side], digests[1 - side]];
    const { reportingTargets } = own;
    const attemptsAt = attemptFinder(parties[1 - side], other);
    const [list, claim, build] =
      side === 0 ? [diagnostics.fixed, "fixed", "second"] : [diagnostics.new, "new", "first"];
    const caveat = ({ id }: ComparedDiagnostic, reason: string): [string, string] => [
      id,
      `Perhaps not ${claim}: ${reason} in the ${build} build.`,
    ];
    const onlyThere = side === 0 ? diagnostics.new : diagnostics.fixed;
    const mayBeHidden = hiddenErrorTest(other, onlyThere);
    const groups = groupBy(
      list.filter(({ id }) => reportingTargets.has(id)),
      ({ id, project, framework }) => [project, framework, reportingTargets.get(id)].join("\n"),
    );
    const entries = await flatMapAtOnce([...groups.values()], async (group) => {
      const target = reportingTargets.get(group[0].id)!;
      const attempts = await attemptsAt(group[0], target);
      return group.flatMap((each): [string, string][] => {
        const gap =
          gapOf(each, attempts, own, other) ?? (mayBeHidden(each, target) && "stopped at other errors");
        return gap ? [caveat(each, `${target} ${gap}`)] : [];
      });
    });
    const restoreGapOf = restoreGapFinder(own, other);
    const unrestored = list.flatMap((each) => {
      const gap = restoreGapOf(each);
      return gap ? [caveat(each, gap)] : [];
    });
    const regraded = withOtherSeverity(list, onlyThere).map(({ id, severity }): [string, string] => [
      id,
      `It is ${severity === "error" ? "a warning" : "an error"} in the ${build} build.`,
    ]);
    return new Map([...entries, ...unrestored, ...regraded]);
  });
}
