/** What is made from the time of day or a random GUID is new in every build. Only the sources show that. */

import { fileName, isToolsetFile } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { placeOf } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { targetNamed } from "../../model/targets.ts";
import { falseConditionOf } from "../causes/false-conditions.ts";
import { propertiesIn } from "../conditions/references.ts";
import { factsOf, type InstanceFacts } from "../history/instance-facts.ts";
import { propertyHistory, type PropertyStep } from "../history/property.ts";
import { sourceOfTask, type ElementSource } from "../history/target-elements.ts";
import type { LogWithFiles } from "../sources/document.ts";
import type { Located } from "../sources/evaluation-sources.ts";
import { instanceAround } from "../sources/instances.ts";
import { ancestorNamed } from "../sources/xml.ts";
import type { Cause } from "./rebuilds.ts";
import { ATTRIBUTES_FINGERPRINT, COMPILER_FINGERPRINT } from "./roots.ts";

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
const NEW_GUID = /\[System\.Guid\]::NewGuid\b/i;
/** A part or a format with no hour, minute or second. */
const DATE_ONLY = /\.(?:Year|Month|Day|DayOfYear|Date|Days)\b|ToString\((?!\))[yMdDY\W_]{1,40}[,)]/;

/** A line whose value is new in every build. */
interface Clock {
  place: string;
  /** What it reads. */
  source: string;
}

/** What a changed file is made from, and how to find a clock in that. */
interface Subject {
  name: string;
  findClock(facts: InstanceFacts): Clock | undefined;
}

export async function explainByClock(from: LogWithFiles, cause: Cause): Promise<Cause> {
  const { root, traces } = cause;
  const subject = root.kind === "changed-inputs" && subjectOf(from.log, cause);
  if (!subject) return cause;
  const clockFor = async (target: NodeId) => {
    const instance = instanceAround(from.log, target);
    return instance && subject.findClock(await factsOf(from, instance));
  };
  // Folded roots may have changed for different reasons. The first and the last stand for all.
  const targets = [...traces.values()].filter(({ after }) => !after).map(({ target }) => target);
  const [first, last] = [targets.at(0), targets.at(-1)];
  const clock = first && (await clockFor(first));
  if (!clock) return cause;
  if (last && last !== first && !(await clockFor(last))) return cause;
  const reason = `${subject.name} is made from ${clock.source}, at ${clock.place}, so each build has a new one.`;
  return { ...cause, root: { ...root, kind: "clock-input", reason } };
}

function subjectOf(log: BuildLog, { root, traces }: Cause): Subject | undefined {
  const { file, writer } = root;
  if (ATTRIBUTES_FINGERPRINT.test(file))
    return { name: "An assembly attribute", findClock: clockInAttributes };
  if (COMPILER_FINGERPRINT.test(file))
    return { name: "A constant", findClock: (facts) => clockIn(facts, [], ["DefineConstants"]) };
  if (!writer || log.nodes.role(writer) !== Role.task || isToolsetFile(placeOf(log, writer).file))
    return undefined;
  // Another file, such as a log, may well be meant to have the time.
  if (![...traces.keys()].some((target) => log.name(target) === "CoreCompile")) return undefined;
  const findClock = (facts: InstanceFacts) => {
    const task = sourceOfTask(facts, writer);
    return task && clockIn(facts, [task], []);
  };
  return { name: `The text of ${fileName(file)}`, findClock };
}

function clockInAttributes(facts: InstanceFacts): Clock | undefined {
  const items = ITEM_TYPES.flatMap((type) => facts.sources.named(type));
  return clockIn(
    facts,
    items.filter((item) => isInUse(facts, item)),
    PROPERTIES,
  );
}

function clockSourceOf(text: string): string | undefined {
  if (NEW_GUID.test(text)) return "a random GUID";
  const uses = text.split(NOW).slice(1);
  return uses.some((rest) => !DATE_ONLY.test(rest)) ? "the time of day" : undefined;
}

function clockIn(facts: InstanceFacts, elements: ElementSource[], properties: string[]): Clock | undefined {
  const names = new Set(properties);
  for (const { document, element } of elements) {
    const texts = [
      ...[...element.attributes].flatMap(([name, value]) => (name === "Condition" ? [] : value)),
      ...element.children.map((child) => document.valueOf(child)),
    ];
    const { file, line } = document.placeOf(element);
    const source = texts.map(clockSourceOf).find(Boolean);
    if (source) return { place: `${file}(${line})`, source };
    for (const name of propertiesIn(texts.join(" "))) names.add(name);
  }
  // The loop goes on to the properties that these are made from.
  for (const name of names) {
    for (const { written, file, line, madeFrom } of stepsInEffect(facts, name)) {
      const source = written && file && !isToolsetFile(file) && clockSourceOf(written);
      if (source) return { place: `${file}(${line})`, source };
      if (names.size < MAX_PROPERTIES) for (const each of madeFrom) names.add(each.name);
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
