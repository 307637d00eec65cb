/** The settings that a compiler's .editorconfig and .globalconfig files make for one source file. */

import { RE2JS, RE2JSSyntaxException } from "re2js";
import { fileName, folderOf, isInFolder, isToolsetFile, pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { baseFolderOf, fullPath } from "../copies/files.ts";
import { documentAt, type LogWithFiles } from "../sources/document.ts";
import { parameterPaths } from "../tasks.ts";

export interface ConfigSetting {
  /** In lower case, like the value. */
  key: string;
  value: string;
  file: string;
  line: number;
}

const SECTION = /^\[(.*)\]$/;
const WILDCARDS = new Map([
  ["**/", "(.*/)?"],
  ["**", ".*"],
  ["*", "[^/]*"],
  ["?", "[^/]"],
  ["{", "("],
  [",", "|"],
  ["}", ")"],
]);

/** A later one wins. */
export async function settingsFor(
  from: LogWithFiles,
  task: NodeId,
  source: string,
): Promise<ConfigSetting[]> {
  const sourcePath = fullPath(baseFolderOf(from.log, task), source);
  const settings: ConfigSetting[][] = [];
  for (const path of configFilesOf(from.log, task)) {
    const document = await documentAt(from, path);
    if (document) settings.push(settingsIn(document.text, path, sourcePath));
  }
  return settings.flat();
}

/** The strongest of the user's files that can concern a source and that the log lacks. Up to SDK 9 it has none. */
export async function unseenConfigFor(
  from: LogWithFiles,
  task: NodeId,
  source: string,
): Promise<string | undefined> {
  const sourcePath = fullPath(baseFolderOf(from.log, task), source);
  const concerns = (path: string) =>
    fileName(path) === ".editorconfig"
      ? isInFolder(sourcePath, folderOf(path))
      : fileName(path) === ".globalconfig";
  for (const path of configFilesOf(from.log, task).filter(concerns).toReversed())
    if (!(await documentAt(from, path))) return path;
  return undefined;
}

/** The weakest first. */
function configFilesOf(log: BuildLog, task: NodeId): string[] {
  const strengthOf = (path: string) => (path.endsWith(".editorconfig") ? path.length : 0);
  return parameterPaths(log, task, "AnalyzerConfigFiles")
    .filter((path) => !isToolsetFile(path))
    .sort((a, b) => strengthOf(a) - strengthOf(b));
}

function settingsIn(text: string, file: string, source: string): ConfigSetting[] {
  const settings: ConfigSetting[] = [];
  // A global file has its settings before any section.
  let applies = true;
  for (const [index, written] of text.split(/\r\n?|\n/).entries()) {
    const line = written.split(/[#;]/, 1)[0].trim().toLowerCase();
    const section = SECTION.exec(line)?.[1];
    const [key, value] = line.split("=", 2).map((part) => part.trim());
    if (section !== undefined) applies = covers(section, folderOf(file), source);
    else if (applies && value) settings.push({ key, value, file, line: index + 1 });
  }
  return settings;
}

function covers(section: string, folder: string, source: string): boolean {
  if (!isInFolder(source, folder)) return false;
  const pattern = section.includes("/") ? section.replace(/^\//, "") : `**/${section}`;
  const expression = pattern.replace(/\*\*\/?|./gs, (part) => WILDCARDS.get(part) ?? RE2JS.quote(part));
  try {
    return RE2JS.matches(`(${expression})`, pathKey(source).slice(pathKey(folder).length + 1));
  } catch (error) {
    if (error instanceof RE2JSSyntaxException) return false;
    throw error;
  }
}
