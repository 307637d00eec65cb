/** A name is unknown although its reference is there, because the reference's metadata keeps it from the compiler. */

import { fileName, nameAndExtension } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { ListedItem } from "../../model/entries.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { splitList } from "../conditions/references.ts";
import { namesIn, referencesOf, UNKNOWN_NAME } from "./lost-references.ts";

export function explainWithheldReference(
  log: BuildLog,
  task: NodeId,
  { code, message }: Pick<DiagnosticFacts, "code" | "message">,
): string | undefined {
  const project = log.enclosing(task, Role.project);
  const names = UNKNOWN_NAME.includes(code) ? namesIn(message) : [];
  if (!project || names.length === 0) return undefined;
  // Most projects withhold a tool's package on purpose, and its name starts like that of its library.
  const hasAllNames = (reference: string) => names.every((name) => reference.split(".").includes(name));

  for (const reference of referencesOf(log, project, "PackageReference")) {
    const setting = hasAllNames(reference.spec) && settingAgainstCompiling(log, reference);
    if (setting)
      return `The reference to the package ${reference.spec} leaves out "compile" by its ${setting}, so the compiler does not get it.`;
  }
  for (const { spec, metadata } of referencesOf(log, project, "ProjectReference")) {
    const isWithheld = log.lists.find(metadata, "ReferenceOutputAssembly")?.toLowerCase() === "false";
    if (isWithheld && hasAllNames(nameAndExtension(spec)[0]))
      return `The reference to ${fileName(spec)} sets ReferenceOutputAssembly to false, so the compiler does not get it.`;
  }
  return undefined;
}

function settingAgainstCompiling(log: BuildLog, { metadata }: ListedItem): string | undefined {
  const assetsIn = (name: string) => splitList(log.lists.find(metadata, name)?.toLowerCase() ?? "");
  const hasCompile = (assets: string[]) => assets.includes("compile") || assets.includes("all");
  if (hasCompile(assetsIn("ExcludeAssets"))) return "ExcludeAssets";
  const included = assetsIn("IncludeAssets");
  return included.length > 0 && !hasCompile(included) ? "IncludeAssets" : undefined;
}
