/** The lines of a project's own files that set a property, and had no effect. */

import { isToolsetFile, pathKey } from "../../format/paths.ts";
import type { Place } from "../../model/facts.ts";
import { explainWith, type ExplainedCondition } from "../conditions/explain.ts";
import { placeOfLocated, type Located } from "../sources/evaluation-sources.ts";
import { globalValue } from "../sources/values.ts";
import type { XmlElement } from "../sources/xml.ts";
import type { EvaluationTrace } from "./evaluation-trace.ts";
import type { InstanceFacts } from "./instance-facts.ts";

export interface UnusedWrite extends Place {
  reason: "global" | "condition";
  /** The false one. Absent where an earlier branch of a Choose was taken. */
  condition?: ExplainedCondition;
}

/** Their files have defaults for every case, which would bury the user's own lines. */
const INSTALLED_FOLDERS = ["MSBuildExtensionsPath", "NetCoreRoot", "NuGetPackageRoot"];

export function unusedWrites(facts: InstanceFacts, name: string): UnusedWrite[] {
  const { trace } = facts;
  const recorded = new Set(trace.recordsOf(name).flatMap(({ write }) => write ?? []));
  // With TreatAsLocalProperty a file does change a global property.
  const isOverruled = globalValue(facts.log, facts.instance, name) !== undefined && recorded.size === 0;
  const others = trace.writesOf(name).filter((write) => !recorded.has(write));
  return ownWrites(facts, others).flatMap((write): UnusedWrite[] => {
    const place = placeOfLocated(write);
    if (trace.wasReached(write) === false)
      return [{ ...place, reason: "condition", condition: falseConditionOf(trace, write) }];
    return isOverruled ? [{ ...place, reason: "global" }] : [];
  });
}

function ownWrites({ evaluated }: InstanceFacts, writes: Located[]): Located[] {
  const installed = INSTALLED_FOLDERS.map((name) => pathKey(evaluated.property(name) ?? "")).filter(Boolean);
  return writes.filter(
    ({ document }) =>
      !isToolsetFile(document.path) && !installed.some((folder) => document.pathKey.startsWith(folder)),
  );
}

function falseConditionOf(trace: EvaluationTrace, write: Located): ExplainedCondition | undefined {
  for (let element: XmlElement | undefined = write.element; element; element = element.parent) {
    const raw = element.attributes.get("Condition") ?? "";
    const condition = explainWith(raw, trace.valuesAbove(write, element), false);
    if (condition.value === false) return condition;
  }
  return undefined;
}
