/** What an error says, apart from the project that it says it of. Errors with one gist are one fault. */

import { isRestoreCode } from "../analysis/dependencies/restore-codes.ts";
import { folderOf, nameAndExtension } from "../format/paths.ts";
import { DOTTED_NAME } from "../format/patterns.ts";
import type { Diagnostic } from "./types/index.ts";

/** Each command of Exec, and the code of each inline task, is written to a file with a new name. */
const TEMPORARY_FILE = /(?:MSBuildTemp\w{0,40}[\\/])?tmp[\da-f]{32}\.(?:exec\.cmd|tmp)/g;

export function withoutProject(text: string, error: Diagnostic): string {
  // One task restores all projects, and its errors have theirs as their file.
  const project = isRestoreCode(error.code) ? error.file : (error.project ?? "");
  const [name] = nameAndExtension(project);
  const plain = text.replaceAll(folderOf(project), "").replace(TEMPORARY_FILE, "");
  return plain.includes(name) ? plain.replace(DOTTED_NAME, (word) => (word === name ? "" : word)) : plain;
}

/** Without a line, the file is the project. */
export function gistOf(error: Diagnostic): string {
  const { code, message, file, line, column } = error;
  const said = isRestoreCode(code) ? withoutChains(message) : message;
  const place = line > 0 && [file.replace(TEMPORARY_FILE, ""), line, column];
  return JSON.stringify([code, withoutProject(said, error), place]);
}

/** After its first line NuGet lists the references that lead from the project to a package. */
function withoutChains(message: string): string {
  const [first, ...others] = message.split("\n");
  return [first, ...others.filter((each) => !each.includes(" -> "))].join("\n");
}
