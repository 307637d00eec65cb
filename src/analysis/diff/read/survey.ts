/** The folders that a build used, and the facts that hold for all of it. */

import { isAbsolute } from "../../../format/paths.ts";
import type { StringId } from "../../../format/tables.ts";
import type { BuildLog } from "../../../model/build-log.ts";
import { environmentValue } from "../../../model/environment.ts";
import { idOfNode } from "../../../model/ids.ts";
import type { NodeId } from "../../../model/node-table.ts";
import { propertiesFolderOf, propertiesOf } from "../../../model/projects.ts";
import { Folder, Role } from "../../../model/roles.ts";
import { tasksNamed } from "../../tasks.ts";
import { isInstalled, Normaliser, withForwardSlashes } from "../normalise.ts";
import type { NamedFolder, Setting, Survey } from "../side.ts";

/** Enough to get past the solution and its restore to projects of each kind. */
const SAMPLES = 40;

/** Nodes with properties, spread over the build. */
function samplesOf(log: BuildLog): NodeId[] {
  const withProperties = (role: Role) => log.all(role).filter((node) => propertiesOf(log, node));
  const evaluations = withProperties(Role.evaluation);
  const nodes = evaluations.length > 0 ? evaluations : withProperties(Role.project);
  const step = Math.ceil(nodes.length / SAMPLES);
  return nodes.filter((_, index) => index % step === 0 || index === nodes.length - 1);
}

/** A property that is the same wherever it is set. */
export function buildProperty(log: BuildLog, name: string): Setting | undefined {
  for (const node of log.memo(samplesOf)) {
    const list = propertiesOf(log, node);
    const value = log.lists.find(list, name);
    if (!value) continue;
    const entry = log.lists.pairs(list).findIndex(([key]) => key?.toLowerCase() === name.toLowerCase());
    return { name, value, id: `${idOfNode(log, propertiesFolderOf(log, node))}:${entry}` };
  }
  return undefined;
}

export function importsOf({ nodes }: BuildLog, folder: NodeId): NodeId[] {
  const found: NodeId[] = [];
  for (let node = folder && nodes.firstChild(folder); node; node = nodes.following(node, folder)) {
    if (nodes.role(node) === Role.import) found.push(node);
  }
  return found;
}

function machineFolders(log: BuildLog): NamedFolder[] {
  const folder = (name: string) => {
    const value = buildProperty(log, name)?.value ?? environmentValue(log, name) ?? "";
    return isAbsolute(value) ? withForwardSlashes(value) : "";
  };
  const above = (name: string, tail: RegExp) =>
    tail.test(folder(name)) ? folder(name).replace(tail, "") : "";
  const home =
    folder("USERPROFILE") ||
    folder("HOME") ||
    above("MSBuildUserExtensionsPath", /\/(?:AppData|\.local|Library)\/.*/i) ||
    above("NuGetPackageRoot", /\/\.nuget\/packages$/i);
  const sdk = folder("MSBuildToolsPath") || above("MSBuildSDKsPath", /\/Sdks$/i);
  const isWindows = /^[a-z]:/i.test(home || sdk);
  const usualTemp = isWindows ? home && `${home}/AppData/Local/Temp` : "/tmp";
  return [
    [
      "<packages>",
      folder("NuGetPackageRoot") || folder("NUGET_PACKAGES") || (home && `${home}/.nuget/packages`),
    ],
    ["<sdk>", sdk],
    ["<dotnet>", folder("NetCoreRoot") || /^(.*)\/sdk\/\d[^/]*$/i.exec(sdk)?.[1] || folder("DOTNET_ROOT")],
    ["<visualstudio>", folder("VsInstallRoot")],
    ["<windows>", above("MSBuildFrameworkToolsPath", /\/Microsoft\.NET\/.*/i)],
    ["<appdata>", above("MSBuildUserExtensionsPath", /\/Microsoft\/MSBuild$/i)],
    ["<temp>", folder("TMPDIR") || folder("TEMP") || folder("TMP")],
    ["<temp>", loggedTempFolder(log)],
    ["<temp>", usualTemp],
    ["<home>", home],
  ];
}

/** Newer logs leave out the variables that name the temporary folder, but an Exec's script lies in it. */
function loggedTempFolder(log: BuildLog): string {
  for (const task of tasksNamed(log, ["Exec"])) {
    for (const node of log.contentsOf(task)) {
      if (log.nodes.role(node) !== Role.message) continue;
      const found = /((?:[a-z]:)?[\\/][^:"]*?)[\\/]MSBuildTemp/i.exec(log.message(node).slice(0, 500));
      if (found) return withForwardSlashes(found[1]);
    }
  }
  return "";
}

export function surveyOf(log: BuildLog): Survey {
  const folders = machineFolders(log).filter(([, path]) => path);
  const normaliser = new Normaliser(folders);
  const ownPaths = (ids: Iterable<StringId>) =>
    [...new Set(ids)]
      .map((id) => withForwardSlashes(log.strings.text(id)))
      .filter((path) => isAbsolute(path) && !isInstalled(normaliser.folders(path)));
  const evaluated = log.all(Role.evaluation).map((node) => log.nodes.name(node));
  const imported = log
    .memo(samplesOf)
    .flatMap((node) => importsOf(log, log.childFolder(node, Folder.imports)));
  const projects = ownPaths([...log.projectPaths, ...evaluated]);
  // A generated project in the temporary folder says nothing about the checkout, unless that is there too.
  const lasting = projects.filter((path) => !normaliser.folders(path).startsWith("<temp>"));
  return {
    projects: lasting.length > 0 ? lasting : projects,
    imports: ownPaths(imported.map((node) => log.nodes.name(node))),
    folders,
  };
}
