/** A build that works only on Windows, because elsewhere the executable has no extension to tell it from a folder. */

import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { evenedPaths, mentionsFolder, namesPath } from "./listed-files.ts";

const CANNOT_COPY = ["MSB3021", "MSB3027"];
const DESTINATION_IS_FOLDER = "MSB3024";

export function explainBlockedExecutable(
  log: BuildLog,
  task: NodeId,
  { code, message }: Pick<DiagnosticFacts, "code" | "message">,
): string | undefined {
  const project = log.enclosing(task, Role.project);
  if (!project || (code !== DESTINATION_IS_FOLDER && !CANNOT_COPY.includes(code))) return undefined;
  const property = (name: string) => propertyOf(log, project, name) ?? "";
  if (property("UseAppHost").toLowerCase() !== "true" || property("_NativeExecutableExtension"))
    return undefined;
  const name = property("AssemblyName");
  // Whichever of the two comes second fails.
  const isInTheWay = (path: string) =>
    code === DESTINATION_IS_FOLDER
      ? namesPath(evenedPaths(message), evenedPaths(path))
      : mentionsFolder(message, `${path}/`);
  const folders = [property("OutDir"), property("PublishDir")].filter(Boolean);
  if (!folders.some((folder) => isInTheWay(folder + name))) return undefined;
  return `The executable and a folder beside it are both called ${name}, as only on Windows it has an extension. Rename one, or set UseAppHost to false.`;
}
