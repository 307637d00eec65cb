/** Compiler errors that come from a reference which was dropped or not built. The error names only the symptom. */

import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { ListedItem } from "../../model/entries.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { propertyOf } from "../../model/projects.ts";
import { Flag, Role } from "../../model/roles.ts";
import { instanceOf, targetNamed } from "../../model/targets.ts";
import { fileKey } from "../copies/files.ts";
import { buildsByProject } from "../copies/origins.ts";
import { quoteWarning } from "../failures.ts";
import { outputItemsOf } from "../tasks.ts";
import { describeFileReference, fileReferencesOf } from "../dependencies/file-references.ts";
import { deselectedBy } from "../dependencies/solution-references.ts";
import { BAD_IMAGE, badImageOf, describeBadImage } from "./bad-images.ts";
import { compiledWith, referencesOf, tasksIn, withholdsAssembly } from "./project-references.ts";
import { missesVariable, namesIn, UNKNOWN_NAME } from "./unknown-names.ts";

const MISSING_ASSEMBLY = ["CS0006", "BC2017", "FS0078"];
const MISSING_PROJECT = "MSB9008";
/** Up to SDK 8 that warning has no code, and is always in English. */
const MISSING_PROJECT_TEXT = "The referenced project '";
/** Not found, or made for a later framework. */
const DROPPED_ASSEMBLY = ["MSB3245", "MSB3268", "MSB3274", "MSB3275"];

/** The cause of a compiler's error and its remedy, if the project's references show one. */
export function explainLostReference(
  log: BuildLog,
  task: NodeId,
  { code, message }: Pick<DiagnosticFacts, "code" | "message">,
): string | undefined {
  const project = log.enclosing(task, Role.project);
  if (!project) return undefined;
  if (MISSING_ASSEMBLY.includes(code)) return explainUnbuilt(log, project, message);
  if (!UNKNOWN_NAME.includes(code)) return undefined;
  const isMissed = mentionsNameIn(message);
  const byName =
    explainWarned(log, project, isMissed) ??
    explainBadImage(log, project, isMissed) ??
    explainUnrestored(log, project, isMissed);
  // The others hold for any name that a lost project may have.
  if (missesVariable({ code, message })) return byName;
  return (
    explainEarlyReference(log, project) ??
    byName ??
    explainDeselected(log, project) ??
    explainSameName(log, project)
  );
}

/** The assembly was not there, and a project of this very build has it. */
function explainEarlyReference(log: BuildLog, project: NodeId): string | undefined {
  const references = fileReferencesOf(log, project);
  if (references.length === 0) return undefined;
  const given = new Set(compiledWith(log, project).map((path) => fileName(path).toLowerCase()));
  const missed = references.find(({ path }) => !given.has(fileName(path).toLowerCase()));
  return missed && describeFileReference(log, missed);
}

type TextTest = (text: string) => boolean;

/** Many projects live with a lost reference, so one counts only if it has a name that the error misses. */
function mentionsNameIn(error: string): TextTest {
  const names = namesIn(error);
  return (text) => text.split(/\W/).some((word) => names.includes(word));
}

function explainWarned(log: BuildLog, project: NodeId, isMissed: TextTest): string | undefined {
  const isCause = (warning: NodeId) => isInInstance(log, warning, project) && isMissed(log.message(warning));
  const quote = quoteWarning(log, DROPPED_ASSEMBLY, isCause) ?? quoteMissingProject(log, isCause);
  return quote && `A reference was dropped with only a warning. ${quote}`;
}

function quoteMissingProject(log: BuildLog, test: (warning: NodeId) => boolean): string | undefined {
  const isOldForm = (warning: NodeId) =>
    test(warning) && log.message(warning).startsWith(MISSING_PROJECT_TEXT);
  return quoteWarning(log, [MISSING_PROJECT], test) ?? quoteWarning(log, [""], isOldForm);
}

function explainBadImage(log: BuildLog, project: NodeId, isMissed: TextTest): string | undefined {
  const path = (log.warningsByCode.get(BAD_IMAGE) ?? [])
    .filter((warning) => isInInstance(log, warning, project))
    .flatMap((warning) => badImageOf(log, warning) ?? [])
    .find((each) => isMissed(fileName(each)));
  return path && `A reference was dropped with only the warning ${BAD_IMAGE}. ${describeBadImage(path)}`;
}

/** The last guess, as the project is not called like the unknown name. Unlike an assembly, it is rarely missed for long. */
export function explainMissingProject(log: BuildLog, project: NodeId): string | undefined {
  const quote = quoteMissingProject(log, (warning) => isInInstance(log, warning, project));
  return quote && `The name may be in a project that was dropped with only a warning. ${quote}`;
}

function isInInstance(log: BuildLog, node: NodeId, project: NodeId): boolean {
  const own = log.enclosing(node, Role.project);
  return log.nodes.name(own) === log.nodes.name(project) && instanceOf(log, own) === instanceOf(log, project);
}

/** The build takes its packages from the last restore, and does not check that against the project. */
function explainUnrestored(log: BuildLog, project: NodeId, isMissed: TextTest): string | undefined {
  const missed = referencesOf(log, project, "PackageReference")
    .map(({ spec }) => spec)
    .filter(isMissed);
  if (missed.length === 0) return undefined;
  const tasks = tasksIn(log, project, "ResolvePackageAssets");
  if (tasks.length === 0) return undefined;
  // Packages are listed by name, and their files lie in a folder of that name.
  const assets = tasks.flatMap((task) => outputItemsOf(log, task));
  const restored = new Set(assets.flatMap(({ spec }) => spec.toLowerCase().split(/[\\/]/)));
  const name = missed.find((each) => !restored.has(each.toLowerCase()));
  if (!name) return undefined;
  return `The project references the package ${name}, but its last restore did not have it. Restore again, with the properties of this build.`;
}

function explainDeselected(log: BuildLog, project: NodeId): string | undefined {
  const [path] = tasksIn(log, project, "AssignProjectConfiguration").flatMap((task) =>
    deselectedBy(log, task),
  );
  if (!path) return undefined;
  return `The solution's configuration does not build ${fileName(path)}, so the reference to it was dropped. Select it for building.`;
}

/** Of two assemblies with one name, MSBuild passes on one, and does not warn. */
function explainSameName(log: BuildLog, project: NodeId): string | undefined {
  const suppliers = new Map<string, string>();
  const assemblies = suppliedTo(log, project).filter((item) => !withholdsAssembly(log, item));
  for (const { spec, metadata } of assemblies) {
    const supplier = log.lists.find(metadata, "MSBuildSourceProjectFile");
    if (!supplier) continue;
    const other = suppliers.get(fileName(spec)) ?? supplier;
    if (other !== supplier)
      return `${other} and ${supplier} both make ${fileName(spec)}, and the compiler gets only one. Give one another AssemblyName.`;
    suppliers.set(fileName(spec), supplier);
  }
  return undefined;
}

function suppliedTo(log: BuildLog, project: NodeId): ListedItem[] {
  return tasksIn(log, project, "ResolveProjectReferences").flatMap((task) => outputItemsOf(log, task));
}

function explainUnbuilt(log: BuildLog, project: NodeId, message: string): string | undefined {
  const supplier = supplierNamedIn(log, project, message);
  if (!supplier) return undefined;
  const builds = buildsByProject(log).get(fileKey(supplier)) ?? [];
  const compiles = builds.flatMap((build) => targetNamed(log, build, "CoreCompile") || []);
  const name = fileName(supplier);
  if (builds.some((build) => log.nodes.has(build, Flag.failed)))
    return `${name} makes this file, and it failed. Mend its errors first.`;
  // A log that is cut off may have lost the compile.
  if (compiles.length > 0 || log.succeeded === null) return undefined;
  const isOff = propertyOf(log, project, "BuildProjectReferences")?.toLowerCase() === "false";
  return `${name} makes this file, and this build did not compile it${isOff ? ", as BuildProjectReferences is false" : ""}.`;
}

/** The referenced project whose assembly, or reference assembly, the message names. */
function supplierNamedIn(log: BuildLog, project: NodeId, message: string): string | undefined {
  const named = suppliedTo(log, project).find(({ spec, metadata }) =>
    [spec, log.lists.find(metadata, "ReferenceAssembly")].some((path) => path && message.includes(path)),
  );
  return named && (log.lists.find(named.metadata, "MSBuildSourceProjectFile") ?? undefined);
}
