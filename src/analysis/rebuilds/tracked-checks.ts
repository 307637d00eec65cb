/** The targets of C++ projects declare no inputs. Their tasks track the files that each tool reads, and check those. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { CPP_COMPILERS, cppProjects } from "../cpp-tasks.ts";
import type { Steps } from "../steps.ts";
import { commandLinesOf, taskName, tasksOf } from "../tasks.ts";
import type { Reason } from "./reason.ts";
import { Spellings } from "./spellings.ts";
import { trackedReasonsOf } from "./tracked-reasons.ts";

interface TrackedChecks {
  /** No reasons for a target whose tasks all found their outputs up to date. */
  byTarget: Map<NodeId, Reason[]>;
  unexplained: number;
}

const MAIN_TOOLS = [...CPP_COMPILERS, "link", "lib"];

export function* findTrackedChecks(log: BuildLog): Steps<TrackedChecks> {
  const checks: TrackedChecks = { byTarget: new Map(), unexplained: 0 };
  const projects = cppProjects(log);
  for (const project of projects) {
    checkProject(log, project, checks);
    yield;
  }
  respell(log, projects, [...checks.byTarget.values()].flat());
  return checks;
}

function checkProject(log: BuildLog, project: NodeId, checks: TrackedChecks): void {
  let newObject: string | undefined;
  for (const target of log.targetsOf(project)) {
    const tasks = tasksOf(log, target);
    const ofTasks = tasks.map((task) => trackedReasonsOf(log, task));
    checks.unexplained += tasks.filter((task, index) => !ofTasks[index] && ranMainTool(log, task)).length;
    if (!ofTasks.some(Boolean)) continue;
    const reasons = afterFirstRun(ofTasks.flatMap((each) => each ?? []));
    checks.byTarget.set(target, afterNewSource(reasons, newObject));
    newObject ??= reasons.find(({ kind }) => kind === "new-input")?.output;
  }
}

function ranMainTool(log: BuildLog, task: NodeId): boolean {
  return MAIN_TOOLS.includes(taskName(log, task)) && commandLinesOf(log, task).length > 0;
}

/** The first task of a clean build starts the record, and the next one finds its own sources missing from it. */
function afterFirstRun(reasons: Reason[]): Reason[] {
  if (reasons[0]?.kind !== "first-run") return reasons;
  return reasons.map((reason) => ({ ...reason, kind: "first-run", input: "" }));
}

/** A linker says only that it does not know its list of inputs. A source that was just added accounts for that. */
function afterNewSource(reasons: Reason[], newObject: string | undefined): Reason[] {
  return reasons.map((reason) =>
    reason.kind === "changed-set" && newObject
      ? { ...reason, kind: "newer-input", input: newObject }
      : reason,
  );
}

function respell(log: BuildLog, projects: NodeId[], reasons: Reason[]): void {
  const spellings = new Spellings(log, projects);
  for (const { made = [] } of reasons) spellings.learn(made);
  spellings.learn(projects.map((project) => log.name(project)));
  for (const reason of reasons) {
    reason.input = spellings.of(reason.input);
    reason.output = spellings.of(reason.output);
  }
}
