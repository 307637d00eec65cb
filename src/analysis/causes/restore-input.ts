/**
 * A version, framework or name that NuGet cannot use. Its error does not say in which project, and from SDK 10 not even what:
 * the restore fails without a word, or says that a referenced project supports no framework.
 */

import { pushTo } from "../../format/collections.ts";
import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { isVersion, isVersionRange, MAX_VERSION_NUMBER } from "../dependencies/versions.ts";
import { taskName } from "../tasks.ts";
import { FAILED_SILENTLY, quoteLine } from "../tool-output.ts";
import { describeVersionOrigin } from "./outside-values.ts";
import { restoreEntriesOf, type Entry } from "./restore-entries.ts";
import { STATIC_GRAPH_RESTORE } from "./restores.ts";

const SYMPTOMS = ["", FAILED_SILENTLY, "NU1105", "NU1201"];
/** What the SDK makes of a TargetFramework that is empty. */
const NO_FRAMEWORK = "_";

interface RestoreInput {
  /** The first thing that NuGet cannot read. */
  fault: string | undefined;
  /** The projects, by their names in lower case. */
  pathsByName: Map<string, string[]>;
}

/** A large restore has 100,000 entries, and can have hundreds of errors. */
const createInputs = () => new Map<NodeId, RestoreInput>();

export function explainRestoreInput(
  log: BuildLog,
  task: NodeId,
  { code, message }: Pick<DiagnosticFacts, "code" | "message">,
): string | undefined {
  const project = log.enclosing(task, Role.project);
  if (!project || !SYMPTOMS.includes(code)) return undefined;
  if (taskName(log, task) === STATIC_GRAPH_RESTORE) {
    const version = propertyOf(log, project, "PackageVersion") || propertyOf(log, project, "Version");
    return explainVersion(log, project, version ?? "", "The version");
  }
  const inputs = log.memo(createInputs);
  if (!inputs.has(task)) inputs.set(task, readInput(log, project, task));
  const { fault, pathsByName } = inputs.get(task)!;
  return fault ?? (code === "" ? explainSharedName(pathsByName, message) : undefined);
}

function readInput(log: BuildLog, project: NodeId, task: NodeId): RestoreInput {
  const input: RestoreInput = { fault: undefined, pathsByName: new Map() };
  for (const entry of restoreEntriesOf(log, task)) {
    input.fault ??= explainEntry(log, project, entry);
    if (entry("Type") === "ProjectSpec")
      pushTo(input.pathsByName, entry("ProjectName").toLowerCase(), entry("ProjectUniqueName"));
  }
  return input;
}

/** NuGet says "Ambiguous project name 'Shop'" in every language. */
function explainSharedName(pathsByName: RestoreInput["pathsByName"], message: string): string | undefined {
  const name = /'(.+)'/.exec(message)?.[1] ?? "";
  const [first, second] = new Set(pathsByName.get(name.toLowerCase()));
  if (!second) return undefined;
  return `NuGet knows both ${first} and ${second} by this name. It is their PackageId, or else their AssemblyName, so that must differ.`;
}

function explainEntry(log: BuildLog, project: NodeId, entry: Entry): string | undefined {
  const owner = () => fileName(entry("ProjectUniqueName"));
  switch (entry("Type")) {
    case "ProjectSpec":
      if (entry("ProjectStyle") !== "PackageReference") return undefined;
      return explainVersion(log, project, entry("Version"), `The version of ${owner()}`);
    case "Dependency":
    case "CentralPackageVersion": {
      const range = entry("VersionOverride") || entry("VersionRange");
      if (range === "" || isVersionRange(range)) return undefined;
      return `${owner()} asks for ${entry("Id")} in the version "${quoteLine(range)}", which NuGet cannot read.`;
    }
    case "TargetFrameworkInformation":
      if (entry("TargetFramework") !== "" || entry("TargetFrameworkIdentifier") !== NO_FRAMEWORK)
        return undefined;
      return `${owner()} has no TargetFramework. If a Directory.Build.props should set it, check that the file is there.`;
    default:
      return undefined;
  }
}

function explainVersion(log: BuildLog, project: NodeId, version: string, subject: string) {
  if (version === "" || isVersion(version)) return undefined;
  // A time stamp makes a version that looks sound.
  const isTooLarge = isVersion(version.replace(/\d{10,}/g, "1"));
  const rule = isTooLarge
    ? `takes no number above ${MAX_VERSION_NUMBER}`
    : "needs one like 1.2.3 or 1.2.3-beta.1";
  const fault = `${subject} is "${quoteLine(version)}", and NuGet ${rule}.`;
  const origin = describeVersionOrigin(log, project, version);
  return origin ? `${fault} ${origin}` : fault;
}
