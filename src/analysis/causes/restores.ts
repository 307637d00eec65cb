/** The SDK answers every fault of the assets file with "run a restore", also where one has just run. */

import { fileName, folderOf, isInFolder, pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { hasGlobalProperty, isRestore, isTemporaryProject, propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { splitList, unescape } from "../conditions/references.ts";
import { baseFolderOf, fullPath } from "../copies/files.ts";
import { projectsSharingAssets } from "../dependencies/packages.ts";
import { parameterPaths, taskName, tasksNamed } from "../tasks.ts";
import { mentionsFolder } from "./listed-files.ts";

const FRAMEWORK = "TargetFramework";
export const NO_ASSETS_FILE = "NETSDK1004";
const NO_PACKAGE = "NETSDK1064";
/** By an error's code, the property whose value the assets file lacks. */
const LACKING = new Map([
  ["NETSDK1005", FRAMEWORK],
  ["NETSDK1047", "RuntimeIdentifier"],
]);
/** It evaluates the projects in another process, so the log does not show which, or how. */
export const STATIC_GRAPH_RESTORE = "restoretaskex";

export function explainAssetsFile(log: BuildLog, task: NodeId, code: string): string | undefined {
  const lacking = LACKING.get(code);
  const project = log.enclosing(task, Role.project);
  if (!project || (!lacking && code !== NO_ASSETS_FILE) || isTemporaryProject(log.name(project)))
    return undefined;
  const escape = code === NO_ASSETS_FILE && explainEscape(log, task, project);
  if (escape) return escape;
  const shared = lacking && explainSharedFile(log, project);
  if (shared) return shared;
  const doubled = lacking === FRAMEWORK && explainBothProperties(log, project);
  if (doubled) return doubled;

  const restores = restoresBefore(log, task);
  if (restores.length === 0) return lacking && explainEarlierRestore(log, project, lacking);
  if (restores.some((restore) => taskName(log, restore) === STATIC_GRAPH_RESTORE)) return undefined;
  const restored = restoreBuildsOf(log, project);
  if (restored.length === 0)
    return "The restore in this log left this project out. It takes only the projects that it is given, and their ProjectReference items.";
  return lacking
    ? explainOtherValue(log, project, restored, lacking)
    : explainLostFile(log, task, restored.at(-1)!);
}

/** A missing fallback folder, such as Visual Studio's, is an exception that names it. */
export function explainLostPackages(
  log: BuildLog,
  task: NodeId,
  { code, message }: Pick<DiagnosticFacts, "code" | "message">,
): string | undefined {
  const project = log.enclosing(task, Role.project);
  if (!project || taskName(log, task) !== "resolvepackageassets") return undefined;
  const folders = listedValues(log, project, "NuGetPackageFolders");
  const folder = code === NO_PACKAGE ? folders[0] : folders.find((each) => mentionsFolder(message, each));
  if (!folder || restoresBefore(log, task).length > 0) return undefined;
  return `The log has no restore, and the last one relied on ${folder}. That folder was not kept, or obj comes from another machine, as when it is copied into a container.`;
}

function restoresBefore(log: BuildLog, task: NodeId): NodeId[] {
  return tasksNamed(log, ["RestoreTask", STATIC_GRAPH_RESTORE]).filter((each) => each < task);
}

/** The requests by which a restore read the same project file, before this build of it. */
function restoreBuildsOf(log: BuildLog, project: NodeId): NodeId[] {
  const key = pathKey(log.name(project));
  const paths = new Set([...log.projectPaths].filter((id) => pathKey(log.strings.text(id)) === key));
  return log
    .all(Role.project)
    .filter((build) => build < project && paths.has(log.nodes.name(build)) && isRestore(log, build));
}

/** Git names a clone after its URL, so a repository with a space in its name lands in such a folder. */
function explainEscape(log: BuildLog, task: NodeId, project: NodeId): string | undefined {
  const folders = folderOf(log.name(project)).split(/[\\/]/);
  const escaped = folders.find((name) => unescape(name) !== name);
  const [wanted = ""] = parameterPaths(log, task, "ProjectAssetsFile");
  if (!escaped || !wanted.includes(unescape(escaped))) return undefined;
  return `The project is in the folder ${escaped}, which MSBuild reads as ${unescape(escaped)}. Rename it.`;
}

function explainSharedFile(log: BuildLog, project: NodeId): string | undefined {
  const isOwn = (path: string) => pathKey(path) === pathKey(log.name(project));
  const sharing = projectsSharingAssets(log).find((paths) => paths.some(isOwn));
  const other = sharing?.find((path) => !isOwn(path));
  if (!other) return undefined;
  return `${fileName(other)} restores into the same file. Give each project its own folder or BaseIntermediateOutputPath.`;
}

function explainBothProperties(log: BuildLog, project: NodeId): string | undefined {
  const single = propertyOf(log, project, FRAMEWORK);
  const listed = listedValues(log, project, `${FRAMEWORK}s`);
  const isBeside = single && listed.length > 0 && !isAmong(listed, single);
  if (!isBeside || hasGlobalProperty(log, project, FRAMEWORK)) return undefined;
  return `The project has both TargetFrameworks, which the restore takes, and the TargetFramework ${single}, which the build takes. Remove that, or empty it if a Directory.Build.props sets it.`;
}

function explainEarlierRestore(log: BuildLog, project: NodeId, name: string): string | undefined {
  const wanted = propertyOf(log, project, name);
  if (!wanted) return undefined;
  // `dotnet build -f` restores in a run of its own, so restoring again does not help there.
  if (name === FRAMEWORK && isImposed(log, project, name))
    return `The build was asked for ${wanted}, as with -f, and the last restore was not for it. Check that the project has this framework.`;
  return `The log has no restore, and the last one was not for ${wanted}. Restore with the options of this build.`;
}

function explainOtherValue(log: BuildLog, project: NodeId, restored: NodeId[], name: string) {
  // A restore sets each of a project's frameworks itself, but not in its first request.
  const isOverridden = name === FRAMEWORK && restored.every((build) => hasGlobalProperty(log, build, name));
  const names = isOverridden ? [name] : [name, `${name}s`];
  const values = restored.flatMap((build) => names.flatMap((each) => listedValues(log, build, each)));
  const wanted = propertyOf(log, project, name);
  if (!wanted || isAmong(values, wanted)) return undefined;

  const had = values.length > 0 ? `was for ${[...new Set(values)].join(", ")}` : `had no ${name}`;
  const gap = `The restore ${had}, and this build is for ${wanted}.`;
  if (isOverridden) return `${gap} A global ${name} overrode that of every project in the restore.`;
  if (isImposed(log, project, name))
    return `${gap} That comes from a global property. List it in the project's ${name}s.`;
  return `${gap} The project's value depends on a property that the two do not share, such as Configuration.`;
}

function explainLostFile(log: BuildLog, task: NodeId, restored: NodeId): string | undefined {
  const [wanted] = parameterPaths(log, task, "ProjectAssetsFile");
  const written = propertyOf(log, restored, "ProjectAssetsFile");
  if (!wanted || !written) return undefined;
  if (pathKey(fullPath(baseFolderOf(log, task), written)) !== pathKey(wanted))
    return `The restore wrote ${written} instead. The obj folder depends on a property that the two do not share.`;
  const holdsFile = (folder: string) => isInFolder(wanted, folder);
  const remover = tasksNamed(log, ["RemoveDir"]).find(
    (each) => each > restored && each < task && parameterPaths(log, each, "Directories").some(holdsFile),
  );
  if (!remover) return undefined;
  return `The target ${log.name(log.enclosing(remover, Role.target))} removed the file's folder after the restore.`;
}

/** Whether the value comes from outside, and is not one that the project lists. */
function isImposed(log: BuildLog, build: NodeId, name: string): boolean {
  const listed = listedValues(log, build, `${name}s`);
  return hasGlobalProperty(log, build, name) && !isAmong(listed, propertyOf(log, build, name) ?? "");
}

function listedValues(log: BuildLog, build: NodeId, name: string): string[] {
  return splitList(propertyOf(log, build, name) ?? "");
}

function isAmong(values: string[], wanted: string): boolean {
  return values.some((value) => value.toLowerCase() === wanted.toLowerCase());
}
