/** Differences in what ran: targets and their tasks. */

import { folderOf } from "../../../format/paths.ts";
import { ROOT_FOLDER } from "../normalise.ts";
import type { Both, Step, TargetRun } from "../side.ts";
import type { Difference } from "../types.ts";
import { flatMapAtOnce } from "./at-once.ts";
import { difference, valueDifference } from "./differences.ts";
import { byName, mapBoth, matchBy } from "./match.ts";
import type { Place, StepComparer } from "./steps.ts";

const didRun = (run: TargetRun | undefined): run is TargetRun =>
  run !== undefined && run.state !== "skipped" && run.state !== "up to date";

export function targetDifferences(
  steps: StepComparer,
  targets: Both<TargetRun[]>,
  owners: Both<string>,
  project: string,
): Promise<Difference[]> {
  const folder = `${ROOT_FOLDER}/${folderOf(project)}`;
  const pairs = byName(targets, ({ name }) => name);
  return flatMapAtOnce(pairs, async (pair) => {
    const [before, after] = pair;
    const { name } = (after ?? before)!;
    const ids = mapBoth(pair, (run, side) => run?.id ?? owners[side]);
    const states = mapBoth(pair, (run) => run?.state ?? "did not run");
    const found = valueDifference({ category: "target", name, ids }, states);
    if (!didRun(before) || !didRun(after)) return found;
    return found.concat(await runDifferences(steps, { folder, target: name }, [before, after]));
  });
}

async function runDifferences(
  comparer: StepComparer,
  place: Place,
  runs: Both<TargetRun>,
): Promise<Difference[]> {
  const steps = mapBoth(runs, (run) => run.steps);
  const changed = matchBy(steps, ({ hash }) => hash).rest;
  const { pairs, rest } = matchBy(changed, ({ name }) => name.toLowerCase());
  const inSteps = await flatMapAtOnce(pairs, (pair) => comparer.compare(place, pair));
  return extraRuns(place.target, runs, rest).concat(inSteps);
}

/** Tasks that ran more often on one side. */
function extraRuns(target: string, runs: Both<TargetRun>, rest: Both<Step[]>): Difference[] {
  const tasks = mapBoth(rest, (steps) => steps.filter(({ name }) => name));
  return byName(tasks, ({ name }) => name).map((pair) => {
    const { name } = (pair[1] ?? pair[0])!;
    const counts = mapBoth(runs, ({ steps }) => {
      const count = steps.filter((step) => step.name.toLowerCase() === name.toLowerCase()).length;
      return ["did not run", "ran once"][count] ?? `ran ${count} times`;
    });
    const ids = mapBoth(pair, (step, side) => (step ?? runs[side]).id);
    return difference({ category: "task", name, context: target, ids }, counts);
  });
}
