/** An assembly attribute that is made from the time of day is new in every build. Only the sources show that. */

import { isToolsetFile } from "../../format/paths.ts";
import type { NodeId } from "../../model/node-table.ts";
import { targetNamed } from "../../model/targets.ts";
import { falseConditionOf } from "../causes/false-conditions.ts";
import { propertiesIn } from "../conditions/references.ts";
import { factsOf, type InstanceFacts } from "../history/instance-facts.ts";
import { propertyHistory, type PropertyStep } from "../history/property.ts";
import type { LogWithFiles } from "../sources/document.ts";
import { placeOfLocated, type Located } from "../sources/evaluation-sources.ts";
import { instanceAround } from "../sources/instances.ts";
import { ancestorNamed } from "../sources/xml.ts";
import type { Cause } from "./rebuilds.ts";
import { ATTRIBUTES_FINGERPRINT } from "./roots.ts";

/** The SDK makes attributes of these. */
const PROPERTIES = [
  "InformationalVersion",
  "FileVersion",
  "AssemblyVersion",
  "Version",
  "SourceRevisionId",
  "Description",
  "Product",
];
const ITEM_TYPES = ["AssemblyMetadata", "AssemblyAttribute"];
const MAX_PROPERTIES = 50;

const NOW = /\[System\.DateTime(?:Offset)?\]::(?:Utc)?Now\b/i;
/** A part or a format with no hour, minute or second. */
const DATE_ONLY = /\.(?:Year|Month|Day|DayOfYear|Date|Days)\b|ToString\((?!\))[yMdDY\W_]{1,40}[,)]/;

export async function explainByClock(from: LogWithFiles, cause: Cause): Promise<Cause> {
  const { root, traces } = cause;
  if (root.kind !== "changed-inputs" || !ATTRIBUTES_FINGERPRINT.test(root.file)) return cause;
  // Folded roots may have changed for different reasons. The first and the last stand for all.
  const targets = [...traces.values()].filter(({ after }) => !after).map(({ target }) => target);
  const [first, last] = [targets.at(0), targets.at(-1)];
  const place = first && (await placeOfClockFor(from, first));
  if (!place) return cause;
  if (last && last !== first && !(await placeOfClockFor(from, last))) return cause;
  const reason = `An assembly attribute is made from the time of day, at ${place}, so each build has a new one.`;
  return { ...cause, root: { ...root, kind: "clock-input", reason } };
}

async function placeOfClockFor(from: LogWithFiles, target: NodeId): Promise<string | undefined> {
  const instance = instanceAround(from.log, target);
  return instance && placeOfClock(await factsOf(from, instance));
}

function readsTime(text: string): boolean {
  return text
    .split(NOW)
    .slice(1)
    .some((rest) => !DATE_ONLY.test(rest));
}

function placeOfClock(facts: InstanceFacts): string | undefined {
  const names = new Set(PROPERTIES);
  for (const item of ITEM_TYPES.flatMap((type) => facts.sources.named(type))) {
    if (!isInUse(facts, item)) continue;
    const { document, element } = item;
    const texts = [
      ...element.attributes.values(),
      ...element.children.map((child) => document.valueOf(child)),
    ];
    const { file, line } = placeOfLocated(item);
    if (texts.some(readsTime)) return `${file}(${line})`;
    for (const name of propertiesIn(texts.join(" "))) names.add(name);
  }
  // The loop goes on to the properties that these are made from.
  for (const name of names) {
    for (const { written, file, line, madeFrom } of stepsInEffect(facts, name)) {
      if (written && file && !isToolsetFile(file) && readsTime(written)) return `${file}(${line})`;
      if (names.size < MAX_PROPERTIES) for (const source of madeFrom) names.add(source.name);
    }
  }
  return undefined;
}

function isInUse(facts: InstanceFacts, item: Located): boolean {
  if (isToolsetFile(item.document.path) || falseConditionOf(facts, item)) return false;
  const target = ancestorNamed(item.element, "Target")?.attributes.get("Name");
  return !target || facts.instance.projects.some((build) => targetNamed(facts.log, build, target));
}

/** The last assignment, and those before it that it builds on. */
function stepsInEffect(facts: InstanceFacts, name: string): PropertyStep[] {
  const { history } = propertyHistory(facts, name);
  const startsAnew = ({ madeFrom }: PropertyStep) => !madeFrom.some((source) => source.name === name);
  return history.slice(Math.max(0, history.findLastIndex(startsAnew)));
}
