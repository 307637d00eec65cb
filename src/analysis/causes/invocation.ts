/** Errors that come from how the build was started, and not from anything in the project. */

import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { propertyOf, requestedTargets } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { taskName } from "../tasks.ts";
import { mentionsFolder } from "./listed-files.ts";

/** A file to copy, and one to pack. */
const OUTPUT_NOT_FOUND = ["MSB3030", "NU5026"];
/** Its error has no code. */
const READS_WEB_MANIFEST = "readstaticwebassetsmanifestfile";
/** What MSBuild puts in the properties that only a solution or Visual Studio sets. */
const UNDEFINED = "*Undefined*";

/** `dotnet publish` and `dotnet pack` take Release by default, where `dotnet build` takes Debug. */
export function explainSkippedBuild(
  log: BuildLog,
  task: NodeId,
  { code, message }: Pick<DiagnosticFacts, "code" | "message">,
): string | undefined {
  const project = log.enclosing(task, Role.project);
  const missesFile = OUTPUT_NOT_FOUND.includes(code) || taskName(log, task) === READS_WEB_MANIFEST;
  if (!project || !missesFile) return undefined;
  const property = (name: string) => propertyOf(log, project, name) ?? "";
  const folders = ["OutputPath", "IntermediateOutputPath"].map(property);
  if (!folders.some((folder) => mentionsFolder(message, folder))) return undefined;
  const isOn = (name: string) => property(name).toLowerCase() === "true";
  const wanted = ["Configuration", "TargetFramework", "RuntimeIdentifier"].map(property).filter(Boolean);
  const needs = `this run needs the output of an earlier build for ${wanted.join(", ")}`;
  if (isOn("NoBuild"))
    return `NoBuild is true, as with --no-build, so ${needs}. Build with the same options first.`;
  if (!isOn("GeneratePackageOnBuild") || !onlyPacks(log, project)) return undefined;
  return `GeneratePackageOnBuild is true, so Pack does not build, and ${needs}. Build instead, which packs too.`;
}

function onlyPacks(log: BuildLog, project: NodeId): boolean {
  return requestedTargets(log, project).toLowerCase() === "pack";
}

export function explainMissingSolution(log: BuildLog, task: NodeId, message: string): string | undefined {
  const project = log.enclosing(task, Role.project);
  if (!project || !message.includes(UNDEFINED)) return undefined;
  if (propertyOf(log, project, "SolutionDir") !== UNDEFINED) return undefined;
  return `The project was built without its solution, so $(SolutionDir) and its like are ${UNDEFINED}. Build the solution, or use a path from $(MSBuildThisFileDirectory).`;
}
