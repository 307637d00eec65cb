import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { Values } from "../conditions/expand.ts";
import type { LogWithFiles } from "../sources/document.ts";
import { sourcesOf, type EvaluationSources } from "../sources/evaluation-sources.ts";
import type { Instance } from "../sources/instances.ts";
import { targetModelOf, type TargetModel } from "../sources/targets.ts";
import { evaluatedValues } from "../sources/values.ts";
import { BuildChanges } from "./build-changes.ts";
import { EvaluationTrace } from "./evaluation-trace.ts";

/** What every question about one instance starts from. */
export interface InstanceFacts {
  log: BuildLog;
  instance: Instance;
  sources: EvaluationSources;
  evaluated: Values;
  changes: BuildChanges;
  trace: EvaluationTrace;
  /** Its targets. Only questions about them pay for reading them. */
  model(): TargetModel;
  /** For each of its projects, the rows of the targets that ran or were skipped. */
  rows: Map<NodeId, NodeId[]>;
}

const createCache = (): { last?: { instance: Instance; facts: Promise<InstanceFacts> } } => ({});

/** The last are kept, as one question about a project tends to follow another. */
export function factsOf(from: LogWithFiles, instance: Instance): Promise<InstanceFacts> {
  const cache = from.log.memo(createCache);
  if (cache.last?.instance !== instance) cache.last = { instance, facts: gather(from, instance) };
  return cache.last.facts;
}

async function gather(from: LogWithFiles, instance: Instance): Promise<InstanceFacts> {
  const { log } = from;
  const sources = await sourcesOf(from, instance);
  const rows = new Map(instance.projects.map((project) => [project, log.targetsOf(project)]));
  const changes = new BuildChanges(log, [...rows.values()]);
  const evaluated = evaluatedValues(log, instance);
  let known: TargetModel | undefined;
  const model = () => (known ??= targetModelOf(log, sources, evaluated));
  const trace = new EvaluationTrace({ log, instance, sources, evaluated, changes });
  return { log, instance, sources, evaluated, changes, trace, model, rows };
}
