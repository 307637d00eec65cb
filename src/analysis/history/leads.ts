/** Tells, without reading an instance's sources, that nothing in it can have asked for a target. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { requestedTargets } from "../../model/projects.ts";
import { splitList } from "../conditions/references.ts";
import type { Instance } from "../sources/instances.ts";
import { namesOf } from "../sources/names.ts";
import type { TargetDefinition, TargetModel } from "../sources/targets.ts";
import { callersOf } from "./callers.ts";
import { callsOf } from "./runs.ts";

/** A target, and all that lead to it through any number of others, in any of the models that were added. */
export class Leads {
  readonly #log: BuildLog;
  readonly #target: string;
  readonly #numbers = new Set<number>();
  readonly #models = new Set<TargetModel>();

  constructor(log: BuildLog, target: string) {
    this.#log = log;
    this.#target = target;
    this.#numbers.add(namesOf(log).numberOf(target));
  }

  add(model: TargetModel): void {
    const wanted = model.named(this.#target);
    if (!wanted || this.#models.has(model)) return;
    this.#models.add(model);
    const leads = new Set<TargetDefinition>([wanted]);
    for (const lead of leads) {
      this.#numbers.add(namesOf(this.#log).numberOf(lead.name));
      for (const { caller } of callersOf(model, lead)) leads.add(caller);
    }
  }

  mayBeAskedIn({ projects }: Instance): boolean {
    return projects.some((project) => this.#mayBeEntry(project) || this.#mayBeAskedByRow(project));
  }

  /** Only the sources know the default targets. */
  #mayBeEntry(project: NodeId): boolean {
    const names = namesOf(this.#log);
    const requested = splitList(requestedTargets(this.#log, project));
    return requested.length === 0 || requested.some((name) => this.#numbers.has(names.numberOf(name)));
  }

  /** CallTarget can ask for anything. */
  #mayBeAskedByRow(project: NodeId): boolean {
    const log = this.#log;
    const isLead = (row: NodeId) => this.#numbers.has(namesOf(log).numberOfId(log.nodes.name(row)));
    return log.targetsOf(project).some((row) => isLead(row) || callsOf(log, row).length > 0);
  }
}
