import { findDoubledSources, type DoubledSources } from "../../analysis/doubled-sources.ts";
import { fileName, folderOf } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import { Role } from "../../model/roles.ts";
import type { Finding } from "../types/findings.ts";

/** Each follows the project's name. */
const sentences: Record<DoubledSources["kind"], (path: string) => string> = {
  leftovers: (folder) =>
    `also compiles the attributes that another build generated in ${folder}. Delete that folder, or exclude it from the project.`,
  attributes: (file) =>
    `has assembly attributes both in ${file} and in a generated file. Remove them from the first, or set GenerateAssemblyInfo to false.`,
  emitted: (folder) =>
    `also compiles what its source generators saved last time in ${folder}. Remove that folder from the Compile items.`,
};

/** One for each kind, since a single slip repeats in every project and framework. */
export function doubledSourceFindings(log: BuildLog): Finding[] {
  const findings = new Map<DoubledSources["kind"], Finding>();
  for (const { task, kind, path } of findDoubledSources(log)) {
    if (findings.has(kind)) continue;
    const project = log.name(log.enclosing(task, Role.project));
    const folder = folderOf(project);
    const shown = path.startsWith(folder) ? path.slice(folder.length) : path;
    const text = `${fileName(project)} ${sentences[kind](shown)}`;
    findings.set(kind, { title: "Code compiled twice", text, id: idOfNode(log, task) });
  }
  return [...findings.values()];
}
