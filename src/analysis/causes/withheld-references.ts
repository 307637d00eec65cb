/** A name is unknown although its reference is there, because the reference's metadata keeps it from the compiler. */

import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { ListedItem } from "../../model/entries.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { splitList } from "../conditions/references.ts";
import { evenedPaths } from "./listed-files.ts";
import { compiledWith, referencesOf, suppliersOf, withholdsAssembly } from "./project-references.ts";
import { referenceName, testForMissed, UNKNOWN_NAME, type ReferenceTest } from "./unknown-names.ts";

const REFERENCE_TYPES = ["PackageReference", "ProjectReference"];

export function explainWithheldReference(
  log: BuildLog,
  task: NodeId,
  error: Pick<DiagnosticFacts, "code" | "message">,
): string | undefined {
  const project = log.enclosing(task, Role.project);
  if (!project || !UNKNOWN_NAME.includes(error.code)) return undefined;
  const isMissed = testForMissed(error);
  return (
    explainOwn(log, project, isMissed) ??
    explainAlias(log, project, isMissed) ??
    explainPrivate(log, project, isMissed)
  );
}

function referencesNamed(
  log: BuildLog,
  project: NodeId,
  type: string,
  isMissed: ReferenceTest,
): ListedItem[] {
  return referencesOf(log, project, type).filter(({ spec }) => isMissed(spec));
}

function explainOwn(log: BuildLog, project: NodeId, isMissed: ReferenceTest): string | undefined {
  for (const reference of referencesNamed(log, project, "PackageReference", isMissed)) {
    const setting = settingAgainstCompiling(log, reference);
    if (setting)
      return `The reference to the package ${reference.spec} leaves out "compile" by its ${setting}, so the compiler does not get it.`;
  }
  for (const reference of referencesNamed(log, project, "ProjectReference", isMissed)) {
    if (withholdsAssembly(log, reference))
      return `The reference to ${fileName(reference.spec)} sets ReferenceOutputAssembly to false, so the compiler does not get it.`;
  }
  return undefined;
}

function explainAlias(log: BuildLog, project: NodeId, isMissed: ReferenceTest): string | undefined {
  const references = REFERENCE_TYPES.flatMap((type) => referencesNamed(log, project, type, isMissed));
  for (const { spec, metadata } of references) {
    const aliases = log.lists.find(metadata, "Aliases")?.match(/\w+/g);
    if (aliases && !aliases.includes("global"))
      return `The reference to ${fileName(spec)} has Aliases, so only a file with "extern alias ${aliases[0]};" sees it.`;
  }
  return undefined;
}

function settingAgainstCompiling(log: BuildLog, reference: ListedItem): string | undefined {
  if (hasCompile(assetsOf(log, reference, "ExcludeAssets"))) return "ExcludeAssets";
  const included = assetsOf(log, reference, "IncludeAssets");
  return included.length > 0 && !hasCompile(included) ? "IncludeAssets" : undefined;
}

function assetsOf(log: BuildLog, { metadata }: ListedItem, name: string): string[] {
  return splitList(log.lists.find(metadata, name)?.toLowerCase() ?? "");
}

function hasCompile(assets: string[]): boolean {
  return assets.includes("compile") || assets.includes("all");
}

/** What a referenced project compiles with, and does not pass on. */
function explainPrivate(log: BuildLog, project: NodeId, isMissed: ReferenceTest): string | undefined {
  for (const supplier of suppliersOf(log, project)) {
    const hidden = REFERENCE_TYPES.flatMap((type) => referencesNamed(log, supplier, type, isMissed))
      .filter((reference) => hasCompile(assetsOf(log, reference, "PrivateAssets")))
      // A tool's package is private as a rule, and has nothing to compile with.
      .find(({ spec }) => compilesWith(log, supplier, spec) && !compilesWith(log, project, spec));
    if (hidden)
      return `${fileName(log.name(supplier))} references ${fileName(hidden.spec)}, but PrivateAssets keeps it from this project. Reference it here too.`;
  }
  return undefined;
}

/** A package's assemblies lie in a folder of its name, and a project's is mostly called like it. */
function compilesWith(log: BuildLog, project: NodeId, spec: string): boolean {
  const name = referenceName(spec).toLowerCase();
  return compiledWith(log, project)
    .map(evenedPaths)
    .some((path) => path.includes(`/${name}/`) || path.endsWith(`/${name}.dll`));
}
