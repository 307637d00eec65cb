/** Runs each analysis once for a state of the log, with pauses that let other calls through. */

import { findCopies } from "../../analysis/copies/copies.ts";
import { findDoubleWrites } from "../../analysis/copies/double-writes.ts";
import { explainByClock } from "../../analysis/rebuilds/clock-inputs.ts";
import { explainByGuard } from "../../analysis/rebuilds/guarded-writes.ts";
import { findRebuilds, type Cause } from "../../analysis/rebuilds/rebuilds.ts";
import type { Steps } from "../../analysis/steps.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { frameworkOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { pathHolds } from "../loose-match.ts";
import { once } from "../once.ts";
import { pacer } from "../pacer.ts";
import type { Session } from "../session.ts";
import type { Step } from "../types/outputs.ts";
import { measureLog } from "./log-size.ts";

async function run<Result>({ host }: Session, steps: Steps<Result>): Promise<Result> {
  const pauseIfDue = pacer(host);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await pauseIfDue();
  }
}

const workOutCopies = (session: Session) => run(session, findCopies(session.log));
const workOutDoubleWrites = async (session: Session) =>
  run(session, findDoubleWrites(session.log, await copiesOf(session)));

async function workOutRebuilds(session: Session) {
  const rebuilds = await run(session, findRebuilds(session.log, await copiesOf(session)));
  const withSources = async (cause: Cause) => explainByGuard(session, await explainByClock(session, cause));
  const causes = await Promise.all(rebuilds.causes.map(withSources));
  return { ...rebuilds, causes };
}

export const copiesOf = (session: Session) => once(session, workOutCopies);
export const rebuildsOf = (session: Session) => once(session, workOutRebuilds);
export const doubleWritesOf = (session: Session) => once(session, workOutDoubleWrites);
export const sizeOf = (session: Session) => once(session, measureLog);

export function stepOf(log: BuildLog, node: NodeId): Step {
  const project = log.enclosing(node, Role.project);
  const target = log.enclosing(node, Role.target);
  return {
    id: idOfNode(log, node),
    project: project ? log.name(project) : "",
    framework: project ? frameworkOf(log, project) : "",
    target: target ? log.name(target) : "",
  };
}

/** Whether a node's project has one of these parts in its path. Without any, every node passes. */
export function projectTest(log: BuildLog, parts: string[] = []): (node: NodeId) => boolean {
  if (parts.length === 0) return () => true;
  const isWanted = pathHolds(parts);
  return (node) => {
    const project = log.enclosing(node, Role.project);
    return isWanted(project ? log.name(project) : "");
  };
}
