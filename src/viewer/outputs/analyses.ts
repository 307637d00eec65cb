/** Runs each analysis once for a state of the log, with pauses that let other calls through. */

import { findCopies } from "../../analysis/copies/copies.ts";
import { findDoubleWrites } from "../../analysis/copies/double-writes.ts";
import { findRebuilds } from "../../analysis/rebuilds/rebuilds.ts";
import type { Steps } from "../../analysis/steps.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { frameworkOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { pathHolds } from "../loose-match.ts";
import { pacer } from "../pacer.ts";
import type { Session } from "../session.ts";
import type { Step } from "../types/outputs.ts";
import { measureLog } from "./log-size.ts";

const createResults = () => new Map<unknown, Promise<unknown>>();

/** Stopping work moves the log's revision on, so a stopped analysis is not remembered. */
function once<Result>(session: Session, key: unknown, start: () => Promise<Result>): Promise<Result> {
  const results = session.log.memo(createResults);
  if (!results.has(key)) results.set(key, session.whileStill(start));
  return results.get(key) as Promise<Result>;
}

async function run<Result>({ host }: Session, steps: Steps<Result>): Promise<Result> {
  const pauseIfDue = pacer(host);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await pauseIfDue();
  }
}

export function copiesOf(session: Session) {
  return once(session, findCopies, () => run(session, findCopies(session.log)));
}

export async function rebuildsOf(session: Session) {
  const copies = await copiesOf(session);
  return once(session, findRebuilds, () => run(session, findRebuilds(session.log, copies)));
}

export async function doubleWritesOf(session: Session) {
  const copies = await copiesOf(session);
  return once(session, findDoubleWrites, () => run(session, findDoubleWrites(session.log, copies)));
}

export function sizeOf(session: Session) {
  return once(session, measureLog, () => measureLog(session));
}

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
