/** An SDK project compiles every source below its folder, also those of a project that lies there. */

import { fileName, folderOf } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { isRoslynTask } from "../compilers.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";

/** The cause of a compiler's error in `file`, if that is another project's. */
export function explainNestedProject(log: BuildLog, task: NodeId, file: string): string | undefined {
  const base = baseFolderOf(log, task);
  if (!base || !isRoslynTask(log.name(task))) return undefined;
  const path = fileKey(fullPath(base, file));
  if (!path.startsWith(fileKey(base))) return undefined;
  const holdsFile = (project: string) =>
    folderOf(project).length > base.length && path.startsWith(fileKey(folderOf(project)));
  const nested = log.memo(roslynProjects).find(holdsFile);
  if (!nested) return undefined;
  const folder = folderOf(nested).slice(base.length, -1);
  return `The file belongs to ${fileName(nested)}, which lies below this project, so both compile it. Move that project out, or remove the folder ${folder} from the Compile items.`;
}

/** Evaluations count, since the failure can keep the other project from being built. */
function roslynProjects(log: BuildLog): string[] {
  const ids = new Set([...log.projectPaths, ...log.all(Role.evaluation).map((node) => log.nodes.name(node))]);
  return Array.from(ids, (id) => log.strings.text(id)).filter((path) => /\.(cs|vb)proj$/i.test(path));
}
