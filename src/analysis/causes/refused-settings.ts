/** The SDK refuses a setting at a line of its own, and does not say where the setting comes from. */

import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { splitList } from "../conditions/references.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { sourceOfTask } from "../history/target-elements.ts";
import { taskName } from "../tasks.ts";
import { settingsIn, trueParts } from "./check-conditions.ts";
import { conditionsAround } from "./false-conditions.ts";
import { chosenStepOf } from "./setting-origins.ts";
import { describeSetting, joined } from "./wording.ts";

/** The task by which the SDK's targets report an error. Its condition names the settings. */
const SDK_ERROR = "netsdkerror";
const RUNTIMES = ["RuntimeIdentifier", "RuntimeIdentifiers"];

/** Other tasks test these in code, so no condition shows them. */
const TESTED_IN_CODE = new Map([
  ["NETSDK1082", RUNTIMES],
  ["NETSDK1083", RUNTIMES],
  ["NETSDK1084", RUNTIMES],
  ["NETSDK1094", ["PublishReadyToRun"]],
  ["NETSDK1095", ["PublishReadyToRun"]],
  ["NETSDK1124", ["PublishTrimmed"]],
  ["NETSDK1203", ["PublishAot", ...RUNTIMES]],
  ["NETSDK1204", ["PublishAot"]],
  ["NETSDK1207", ["PublishAot"]],
  ["NU5017", ["IncludeBuildOutput", "IncludeSymbols", "DebugType"]],
  ["NU5030", ["PackageLicenseFile"]],
  ["NU5039", ["PackageReadmeFile"]],
  ["NU5046", ["PackageIcon"]],
  ["CS1555", ["StartupObject"]],
  ["CS1617", ["LangVersion"]],
  ["CS1672", ["PlatformTarget"]],
  ["CS1902", ["DebugType"]],
  ["CS1926", ["ApplicationManifest"]],
  ["CS2019", ["OutputType"]],
  ["CS7027", ["AssemblyOriginatorKeyFile"]],
  ["CS7064", ["ApplicationIcon"]],
  ["CS8101", ["PathMap"]],
  ["CS8102", ["PublicSign"]],
  ["CS8636", ["Nullable"]],
]);

/** With items or files in its condition, an error is about those. */
const TESTS_MORE = /[@%]\(|\bExists\s*\(/i;

export function mayRefuseSetting(log: BuildLog, task: NodeId, code: string): boolean {
  return TESTED_IN_CODE.has(code) || taskName(log, task) === SDK_ERROR;
}

export function explainRefusedSetting(
  facts: InstanceFacts,
  task: NodeId,
  { code, message }: DiagnosticFacts,
): string | undefined {
  const names = TESTED_IN_CODE.get(code) ?? settingsInConditions(facts, task);
  const sentences = names.flatMap((name) => {
    const step = chosenStepOf(facts, name);
    if (!step) return [];
    if (RUNTIMES.includes(name) && !splitList(step.value).some((runtime) => message.includes(runtime)))
      return [];
    const isPassedOn = step.origin === "global" && name.startsWith("Publish") && isOthersLibrary(facts, task);
    const advice = isPassedOn ? " Libraries get it too, so set it in the program's project instead." : "";
    return describeSetting(name, step) + advice;
  });
  return joined(sentences);
}

function settingsInConditions(facts: InstanceFacts, task: NodeId): string[] {
  const conditions = conditionsAround(sourceOfTask(facts, task)?.element);
  return conditions.some((condition) => TESTS_MORE.test(condition))
    ? []
    : settingsIn(trueParts(facts, task, conditions));
}

/** Whether the project is a library, and is built for another project or a solution. */
function isOthersLibrary({ log, evaluated, instance }: InstanceFacts, task: NodeId): boolean {
  if (evaluated.property("OutputType")?.toLowerCase() !== "library") return false;
  let project = log.enclosing(task, Role.project);
  while (project && log.name(project) === instance.path)
    project = log.enclosing(log.nodes.parent(project), Role.project);
  return Boolean(project);
}
