/** Outputs that MSBuild can never find, as it looks for a file of just that name. */

import type { BuildLog } from "../../model/build-log.ts";
import { keyOfPath } from "../copies/files.ts";
import { parameterPaths, tasksNamed } from "../tasks.ts";

function madeFolders(log: BuildLog): Set<string> {
  const paths = tasksNamed(log, ["MakeDir"]).flatMap((task) => parameterPaths(log, task, "Directories"));
  return new Set(paths.map(keyOfPath));
}

export function hasWildcard(path: string): boolean {
  // A long path on Windows starts with \\?\.
  return /[*?]/.test(path.replace(/^[\\/]{2}\?/, ""));
}

export function whyNoFile(log: BuildLog, output: string): "a wildcard" | "a folder" | undefined {
  if (hasWildcard(output)) return "a wildcard";
  return log.memo(madeFolders).has(keyOfPath(output)) ? "a folder" : undefined;
}
