/** Two assemblies have one type, or one is too old for the other. The error does not say what brought them in. */

import { fileName } from "../../format/paths.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { packageChainTo } from "../dependencies/packages.ts";
import type { LogWithFiles } from "../sources/document.ts";
import { parameterValues } from "../tasks.ts";
import { assembliesIn } from "./unknown-names.ts";
import { joined } from "./wording.ts";

export const CLASH_OF_ASSEMBLIES = ["CS0433", "CS1705"];

export async function explainAssemblyClash({ log, files }: LogWithFiles, error: NodeId) {
  const [project, task] = [log.enclosing(error, Role.project), log.enclosing(error, Role.task)];
  if (!project || !task) return undefined;
  const references = parameterValues(log, task, "References");
  const sentences: string[] = [];
  for (const name of [...new Set(assembliesIn(log.message(error)))].slice(0, 2)) {
    const path = references.find((each) => fileName(each) === `${name}.dll`);
    const chain = path ? await packageChainTo(log, files, project, path) : undefined;
    if (chain) sentences.push(`${name} comes from a package: ${chain.text}.`);
  }
  return joined(sentences);
}
