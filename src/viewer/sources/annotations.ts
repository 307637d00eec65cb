/** What one evaluation made of the lines of a file. */

import { valuesAtStart } from "../../analysis/history/build-values.ts";
import type { InstanceFacts } from "../../analysis/history/instance-facts.ts";
import { targetNameOf, type LogWithFiles, type SourceDocument } from "../../analysis/sources/document.ts";
import { importNodesOf, isInPropertyPass } from "../../analysis/sources/evaluation-sources.ts";
import type { Instance } from "../../analysis/sources/instances.ts";
import { valuesInFile } from "../../analysis/sources/values.ts";
import { pushTo } from "../../format/collections.ts";
import { pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { noImportOf, placeOf } from "../../model/facts.ts";
import { idOfNode } from "../../model/ids.ts";
import { Role } from "../../model/roles.ts";
import type {
  DefinedTarget,
  ImportOutcome,
  Reference,
  ReferenceValue,
  TargetRuns,
} from "../types/sources.ts";
import { lineOfImport } from "./locate.ts";

const LISTED_ITEMS = 20;

export function targetsIn(document: SourceDocument): DefinedTarget[] {
  return document.targets.map((element) => ({
    name: targetNameOf(element),
    line: document.lineAt(element.from),
  }));
}

export async function importsIn(
  from: LogWithFiles,
  instance: Instance,
  path: string,
): Promise<ImportOutcome[]> {
  const { log } = from;
  const key = pathKey(path);
  const outcomes: ImportOutcome[] = [];
  for (const node of importNodesOf(log, instance)) {
    if (pathKey(placeOf(log, node).file) !== key) continue;
    const common = { line: await lineOfImport(from, node), id: idOfNode(log, node) };
    if (log.nodes.role(node) === Role.import) outcomes.push({ ...common, path: log.name(node) });
    else {
      const { project, reason } = noImportOf(log, node);
      outcomes.push({ ...common, path: project, reason });
    }
  }
  return outcomes;
}

export function runsIn(log: BuildLog, instance: Instance, document: SourceDocument): TargetRuns[] {
  const runs = new Map<string, string[]>();
  for (const row of instance.projects.flatMap((project) => log.targetsOf(project))) {
    if (log.nodes.role(row) === Role.target && pathKey(placeOf(log, row).file) === document.pathKey)
      pushTo(runs, log.name(row).toLowerCase(), idOfNode(log, row));
  }
  return targetsIn(document).map((target) => ({
    ...target,
    runs: runs.get(target.name.toLowerCase()) ?? [],
  }));
}

export function valueOfReference(facts: InstanceFacts, reference: Reference): ReferenceValue {
  const { changes } = facts;
  const atStart = valuesAtStart(facts);
  const { name } = reference;
  if (reference.kind === "items") {
    const items = changes.finalItems(name, atStart);
    const evaluatedCount = atStart.items(name)?.length ?? null;
    return {
      kind: "items",
      count: items?.length ?? null,
      evaluatedCount,
      first: items?.slice(0, LISTED_ITEMS) ?? [],
    };
  }
  const value = valuesInFile(atStart, reference.file).property(name) ?? null;
  const here = valueSeenAt(facts, reference);
  const last = changes.ofProperty(name).at(-1);
  return {
    kind: "property",
    evaluated: value,
    here: here === value ? undefined : here,
    built: last && changes.valueOf(last.node),
  };
}

/** Only for the lines that are evaluated while properties are still being set. */
function valueSeenAt(facts: InstanceFacts, { file, line, column, name }: Reference): string | undefined {
  const key = pathKey(file);
  const document = facts.sources.visits.find((visit) => pathKey(visit.path) === key)?.document;
  const element = document?.elementAt(document.offsetOf(line, column));
  if (!document || !element || !isInPropertyPass(element)) return undefined;
  return facts.trace.valuesAt(facts.sources.locate(document, element)).property(name);
}
