/** A restore that cannot reach a source, or finds a package in none, does not say where its sources are set. */

import { folderOf, isInFolder } from "../../format/paths.ts";
import { Field } from "../../format/plans.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { diagnosticOf, type DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { splitList } from "../conditions/references.ts";
import { factsOf } from "../history/instance-facts.ts";
import type { LogWithFiles } from "../sources/document.ts";
import { instancesOfProject } from "../sources/instances.ts";
import { packageNamedIn } from "./package-lines.ts";
import { entriesOfProject, type Entry } from "./restore-entries.ts";
import { originOfValue } from "./setting-origins.ts";

const UNREACHABLE = ["NU1301", "NU1302"];
const NOT_MAPPED = "NU1100";
const NOT_FOUND = [NOT_MAPPED, "NU1101", "NU1102", "NU1103"];
const SDK_PACKAGE = /^(Microsoft|NETStandard|runtime)\./i;
const DOWNLOADED =
  "No project refers to this package. The SDK fetches it for a framework or a runtime that is not installed, so a source must have it from nuget.org.";
const IMPLICIT = "No project lists this package. The SDK adds it, so a source must have it from nuget.org.";
const REPLACING = "RestoreSources";
const ADDING = "RestoreAdditionalProjectSources";

export function isAboutSources(code: string): boolean {
  return UNREACHABLE.includes(code) || NOT_FOUND.includes(code);
}

/** Targeting packs, runtimes and the app host are fetched like packages. The trimmer and its like are true ones. */
function explainSdkPackage(log: BuildLog, task: NodeId, { message, file }: DiagnosticFacts) {
  const isAmong = (entries: Entry[]) => {
    const ids = entries.map((entry) => entry("Id").toLowerCase());
    return SDK_PACKAGE.test(packageNamedIn(message, new Set(ids)) ?? "");
  };
  if (isAmong(entriesOfProject(log, task, file, "DownloadDependency"))) return DOWNLOADED;
  const references = entriesOfProject(log, task, file, "Dependency");
  return isAmong(references.filter((entry) => /true/i.test(entry("IsImplicitlyDefined"))))
    ? IMPLICIT
    : undefined;
}

export async function explainSources(from: LogWithFiles, task: NodeId, node: NodeId) {
  const { log } = from;
  const error = diagnosticOf(log, node);
  if (UNREACHABLE.includes(error.code)) return describeSources(from, task, error, true);
  const ofSdk = explainSdkPackage(log, task, error);
  if (ofSdk) return `${ofSdk} ${(await describeSources(from, task, error, true)) ?? ""}`.trim();
  // A feed that is missing is an error for each of its packages.
  const isFirst = log.errors.find((each) => log.record(each).text(Field.code) === error.code) === node;
  return isFirst ? describeSources(from, task, error, error.code === NOT_MAPPED) : undefined;
}

/** Unless they are known to be at fault, only what is unusual about them. */
async function describeSources(
  from: LogWithFiles,
  task: NodeId,
  error: DiagnosticFacts,
  areAtFault: boolean,
) {
  const { code, message, file } = error;
  const hasNamedSource = (value: string) => splitList(value).some((source) => message.includes(source));
  const added = UNREACHABLE.includes(code) ? await originOf(from, file, ADDING, hasNamedSource) : undefined;
  if (added !== undefined) return `${ADDING} adds this source.${added}`;
  const replaced = await originOf(from, file, REPLACING, Boolean);
  if (replaced !== undefined)
    return `${REPLACING}, which --source sets too, replaces the sources of NuGet.Config.${replaced}`;

  const [spec] = entriesOfProject(from.log, task, file, "ProjectSpec");
  const configs = splitList(spec?.("ConfigFilePaths") ?? "");
  if (configs.length === 0) return undefined;
  if (areAtFault) return `The sources are set in ${configs.join(", ")}.`;
  if (configs.some((config) => isInFolder(file, folderOf(config)))) return undefined;
  return `If it is on a private feed: NuGet read no NuGet.Config in or above the project's folder, only ${configs.join(", ")}.`;
}

/** Where a project's property is set, if the user gave it a value that passes the test. Empty if the log does not tell. */
async function originOf(from: LogWithFiles, project: string, name: string, test: (value: string) => boolean) {
  const instance = instancesOfProject(from.log, project).at(0);
  const facts = instance && (await factsOf(from, instance));
  return facts && test(facts.trace.finalValue(name) ?? "") ? originOfValue(facts, name, test) : undefined;
}
