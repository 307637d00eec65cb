import { pushTo } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { TargetDefinition, TargetModel } from "../sources/targets.ts";

/** The targets that started in one project, and how many of them a replay has accounted for. */
export class StartedTargets {
  readonly runs: NodeId[];
  readonly #log: BuildLog;
  /** A target that had no inputs has no result either, so it starts again for the next that asks. */
  readonly #indexes = new Map<TargetDefinition, number[]>();
  #done = 0;

  constructor(log: BuildLog, model: TargetModel, runs: NodeId[]) {
    this.#log = log;
    this.runs = runs;
    for (const [index, run] of runs.entries()) {
      const definition = model.ofRow(log, run);
      if (definition) pushTo(this.#indexes, definition, index);
    }
  }

  /** The first run that is not accounted for. */
  get next(): NodeId | undefined {
    return this.runs[this.#done];
  }

  get left(): NodeId[] {
    return this.runs.slice(this.#done);
  }

  has(definition: TargetDefinition): boolean {
    return this.#indexes.has(definition);
  }

  nextRunOf(definition: TargetDefinition): NodeId | undefined {
    const index = this.#indexes.get(definition)?.find((each) => each >= this.#done);
    return index === undefined ? undefined : this.runs[index];
  }

  /** Accounts for all up to a run, and returns it with those that follow it at once: a target starts for each batch. */
  take(definition: TargetDefinition, run: NodeId): NodeId[] {
    const { nodes } = this.#log;
    const index = this.#indexes.get(definition)!.find((each) => this.runs[each] === run)!;
    let end = index + 1;
    while (end < this.runs.length && nodes.name(this.runs[end]) === nodes.name(run)) end++;
    this.#done = Math.max(this.#done, end);
    return this.runs.slice(index, end);
  }
}
