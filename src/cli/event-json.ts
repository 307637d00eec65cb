/** An event as `binlens events` prints it. Scripts rely on this shape, which docs/cli.md describes. */

import type { Item, ItemGroup, ProfileEntry, SearchAttempt, Time } from "../format/compounds.ts";
import { importanceNames, loadingContextNames } from "../format/enums.ts";
import { layouts, replayName, type EventOf, type FieldName, type LogEvent } from "../format/layouts.ts";
import { messageOf, skipReasonOf } from "../format/messages/message-text.ts";
import type { Pair } from "../format/tables.ts";

const TICKS_PER_SECOND = 10_000_000n;
const TICKS_PER_MS = 10_000;
const UNIX_EPOCH_SECONDS = 62_135_596_800n;
const UTC = 1;

/** An enumeration's member by the name that MSBuild gives it. Unknown members stay numbers. */
function named(...names: string[]): (value: number) => string | number {
  return (value) => names[value] ?? value;
}

const skipReason = named(
  "None",
  "PreviouslyBuiltSuccessfully",
  "PreviouslyBuiltUnsuccessfully",
  "OutputsUpToDate",
  "ConditionWasFalse",
);
const verbosity = named("Quiet", "Minimal", "Normal", "Detailed", "Diagnostic");
const profileKind = named("Element", "Condition", "Glob");
const profilePass = named(
  "TotalEvaluation",
  "TotalGlobbing",
  "InitialProperties",
  "Properties",
  "ItemDefinitionGroups",
  "Items",
  "LazyItems",
  "UsingTasks",
  "Targets",
);
const attemptResult = named(
  "Unknown",
  "FileNotFound",
  "FusionNamesDidNotMatch",
  "TargetHadNoFusionName",
  "NotInGac",
  "NotAFileNameOnDisk",
  "ProcessorArchitectureDoesNotMatch",
);

/** The build machine's wall clock. The log does not store its offset, so only UTC gets a zone. */
function timeJson({ ticks, kind }: Time): string | null {
  const date = new Date(Number(ticks / TICKS_PER_SECOND - UNIX_EPOCH_SECONDS) * 1000);
  if (ticks < 0n || !(date.getUTCFullYear() <= 9999)) return null;
  const fraction = String(ticks % TICKS_PER_SECOND).padStart(7, "0");
  return `${date.toISOString().slice(0, 19)}.${fraction}${kind === UTC ? "Z" : ""}`;
}

/** Pairs, not an object, because their order counts and names can repeat. */
function pairsJson(pairs: readonly Pair[] | null): readonly Pair[] {
  if (!pairs) return [];
  if (pairs.every(([name, value]) => name !== null && value !== null)) return pairs;
  return pairs.filter(([name]) => name !== null).map(([name, value]) => [name, value ?? ""]);
}

function itemsJson(items: readonly Item[]) {
  return items.map(({ spec, metadata }) => ({ spec, metadata: pairsJson(metadata) }));
}

/** The ids use all 64 bits, which a JSON number does not hold. */
function profileJson({ exclusiveTicks, inclusiveTicks, ...entry }: ProfileEntry) {
  return {
    ...entry,
    kind: profileKind(entry.kind),
    pass: profilePass(entry.pass),
    id: String(entry.id),
    parentId: entry.parentId === null ? null : String(entry.parentId),
    exclusiveMs: Number(exclusiveTicks) / TICKS_PER_MS,
    inclusiveMs: Number(inclusiveTicks) / TICKS_PER_MS,
  };
}

/** The fields that are not printed as they were decoded. */
const CONVERSIONS: Partial<Record<FieldName, (value: never) => unknown>> = {
  timestamp: timeJson,
  environment: pairsJson,
  globalProperties: pairsJson,
  properties: pairsJson,
  timings: pairsJson,
  items: itemsJson,
  outputs: itemsJson,
  itemGroups: (groups: ItemGroup[]) => groups.map((group) => ({ ...group, items: itemsJson(group.items) })),
  extended: (extended: NonNullable<LogEvent["extended"]>) => ({
    ...extended,
    metadata: pairsJson(extended.metadata),
  }),
  profile: (entries: ProfileEntry[] | null) => entries?.map(profileJson) ?? null,
  attempts: (attempts: SearchAttempt[]) =>
    attempts.map((each) => ({ ...each, result: attemptResult(each.result) })),
  loggers: (loggers: EventOf<"LoggersRegistered">["loggers"]) =>
    loggers.map((each) => ({
      ...each,
      verbosity: each.verbosity === null ? null : verbosity(each.verbosity),
    })),
  importance: named(...importanceNames),
  loadingContext: named(...loadingContextNames),
  buildReason: named(
    "None",
    "BeforeTargets",
    "DependsOn",
    "AfterTargets",
    "InitialTargets",
    "DefaultTargets",
    "EntryTargets",
  ),
  skipReason,
  parameterKind: named(
    "TaskInput",
    "TaskOutput",
    "AddItem",
    "RemoveItem",
    "SkippedTargetInputs",
    "SkippedTargetOutputs",
  ),
  lossReason: named(
    "DidNotLose",
    "HadLowerVersion",
    "InsolubleConflict",
    "WasNotPrimary",
    "FusionEquivalentWithSameVersion",
  ),
  lifecycleKind: named("Spawned", "Reused", "NotUsed"),
};

export function eventJson(event: LogEvent): Record<string, unknown> {
  const json: Record<string, unknown> = { kind: replayName(event.kind), message: messageOf(event) };
  if (json.kind !== event.kind) json.recordKind = event.kind;
  if (event.arguments?.length) json.template = event.message ?? null;
  for (const [name, value] of Object.entries(event)) {
    if (name === "kind" || name === "message") continue;
    const convert = CONVERSIONS[name as FieldName];
    json[name] = convert ? convert(value as never) : value;
  }
  // Format 13 stores the facts of a skip, with neither its text nor its reason.
  if (event.kind === "TargetSkipped" && !event.message) json.skipReason = skipReason(skipReasonOf(event));
  // The log leaves out the usual importance.
  if (event.kind === "CriticalBuildMessage") json.importance = "High";
  else if (layouts[event.kind].isMessage) json.importance ??= "Low";
  return json;
}
