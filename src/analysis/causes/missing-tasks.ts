/** A task that is not found or cannot be loaded. The error points at its use, and the mistake is in its UsingTask. */

import { pushTo } from "../../format/collections.ts";
import { fileName, folderOf, pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { targetNamed } from "../../model/targets.ts";
import { plainTaskName } from "../../model/task-names.ts";
import { nearestWord } from "../../search/query/spelling.ts";
import { expand } from "../conditions/expand.ts";
import { fullPath } from "../copies/files.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { conditionsHold } from "../history/item-steps.ts";
import { placeOfLocated, type Located } from "../sources/evaluation-sources.ts";
import { allInstances, isRestoreInstance, propertyOfInstance, type Instance } from "../sources/instances.ts";
import { valuesInFile } from "../sources/values.ts";
import { falseConditionOf } from "./false-conditions.ts";

export const NO_SUCH_TASK = "MSB4036";
export const TASK_NOT_LOADED = "MSB4062";

/** MSBuild declares these itself, in a file that no log holds. They are the ones that people type. */
const COMMON_TASKS =
  `CallTarget ConvertToAbsolutePath Copy CreateItem CreateProperty Delete DownloadFile Error Exec
  GetFileHash MakeDir Message Move MSBuild ReadLinesFromFile RemoveDir RemoveDuplicates Touch Unzip Warning
  WriteCodeFragment WriteLinesToFile XmlPeek XmlPoke XslTransformation ZipDirectory`.split(/\s+/);
const GROUPS = ["ItemGroup", "PropertyGroup"];
const NEEDED_RUNTIME = /System\.Runtime, Version=(\d+)\./;
/** The System.Runtime of .NET Framework is 4. */
const FIRST_MODERN_RUNTIME = 5;

export function explainMissingTask(facts: InstanceFacts, error: DiagnosticFacts): string | undefined {
  const name = facts.sources.isComplete && taskAt(facts, error);
  if (!name) return undefined;
  const [declaration] = declarationsOf(facts, name);
  if (declaration) {
    const { file, line } = placeOfLocated(declaration);
    const condition = falseConditionOf(facts, declaration);
    return (
      condition && `Its UsingTask at ${file}(${line}) is left out, as its condition is false: ${condition}`
    );
  }
  const declared = facts.sources
    .named("UsingTask")
    .map(({ element }) => element.attributes.get("TaskName") ?? "");
  const known = [
    ...GROUPS,
    ...COMMON_TASKS,
    ...declared.map((each) => each.slice(each.lastIndexOf(".") + 1)),
  ];
  const nearest = nearestWord(name, known);
  return nearest && nearest !== name ? `The name may be misspelt. MSBuild knows ${nearest}.` : undefined;
}

function taskAt({ sources }: InstanceFacts, { file, line, column }: DiagnosticFacts): string | undefined {
  const document = sources.documentOf(file);
  return document?.elementAt(document.offsetOf(line, column))?.name;
}

function declarationsOf({ sources }: InstanceFacts, task: string): Located[] {
  return sources
    .named("UsingTask")
    .filter(({ element }) => plainTaskName(element.attributes.get("TaskName") ?? "") === plainTaskName(task));
}

/** The UsingTask that names the assembly of a task which was not loaded. The first of several wins. */
export function declarationInUse(facts: InstanceFacts, error: DiagnosticFacts): Located | undefined {
  return declarationsOf(facts, taskAt(facts, error) ?? "").find(
    ({ document, element }) =>
      conditionsHold(element, valuesInFile(facts.evaluated, document.path)) !== false,
  );
}

export function explainUnloadedTask(facts: InstanceFacts, error: NodeId, diagnostic: DiagnosticFacts) {
  const runtime = explainRuntime(facts, diagnostic.message);
  if (runtime) return runtime;
  const declaration = declarationInUse(facts, diagnostic);
  if (!declaration) return undefined;
  const { document, element } = declaration;
  const assembly = expand(
    element.attributes.get("AssemblyFile") ?? "",
    valuesInFile(facts.evaluated, document.path),
  );
  return assembly ? explainByMaker(facts.log, error, fullPath(folderOf(document.path), assembly)) : undefined;
}

function explainRuntime({ evaluated }: InstanceFacts, message: string): string | undefined {
  const needed = Number(NEEDED_RUNTIME.exec(message)?.[1] ?? 0);
  if (needed < FIRST_MODERN_RUNTIME) return undefined;
  if (evaluated.property("MSBuildRuntimeType") === "Full")
    return `The task needs .NET ${needed}, and this MSBuild runs on .NET Framework, as Visual Studio's does. Build the task for netstandard2.0.`;
  const sdk = fileName(evaluated.property("MSBuildToolsPath") ?? "");
  if (!(parseInt(sdk) < needed)) return undefined;
  return `The task needs .NET ${needed}, and runs inside the SDK ${sdk}. Use a newer SDK, or an older version of the task.`;
}

/** A solution that builds its own task has to do so first, and into the folder where it is looked for. */
function explainByMaker(log: BuildLog, error: NodeId, assembly: string): string | undefined {
  const name = fileName(assembly).toLowerCase();
  // The runtime names the file a second time if that itself is missing, and not a class or a dependency.
  if (log.message(error).toLowerCase().split(name).length < 3) return undefined;
  const makers = log.memo(makersByFileName).get(name) ?? [];
  const exact = makers.filter(({ output }) => pathKey(output) === pathKey(assembly));
  const [maker] = [...exact, ...makers];
  if (!maker) return undefined;
  const project = fileName(maker.instance.path);
  if (exact.length === 0) return `${project} builds that assembly, but as ${maker.output}.`;
  const wasWritten = exact
    .flatMap(({ instance }) => instance.projects)
    .map((build) => targetNamed(log, build, "CopyFilesToOutputDirectory"))
    .some((target) => target && log.endMs(target) <= log.startMs(error));
  if (wasWritten) return undefined;
  return `${project} builds that assembly, and had not done so yet. A ProjectReference to it puts it first.`;
}

function makersByFileName(log: BuildLog) {
  const makers = new Map<string, { instance: Instance; output: string }[]>();
  for (const instance of allInstances(log).filter((each) => !isRestoreInstance(log, each))) {
    const output = propertyOfInstance(log, instance, "TargetPath");
    if (output) pushTo(makers, fileName(output).toLowerCase(), { instance, output });
  }
  return makers;
}
