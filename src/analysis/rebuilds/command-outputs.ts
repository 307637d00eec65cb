/** The log does not say what a shell command writes or removes, but the commonest ways show in its text. */

import { resolvePath } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { baseFolderOf } from "../copies/files.ts";
import { parameterPaths, parameterValues } from "../tasks.ts";

const PATH = String.raw`"[^"]+"|'[^']+'|[^\s;&|<>"']+`;
const POWERSHELL_OPTION = String.raw`-Encoding\s+\S+|-(?:FilePath|LiteralPath|Path|Force|Append|NoNewline)`;

const BEFORE_OUTPUT = [
  String.raw`>\s*`,
  String.raw`\s(?:--?|/)o(?:ut(?:put)?)?(?:-?file)?[\s=:]+`,
  String.raw`\btouch\s+`,
  String.raw`\btee\s+(?:-a\s+)?`,
  // On macOS an empty suffix stands before the script.
  String.raw`\bsed\s+-i\S*\s+(?:''\s+)?(?:-[Er]\s+)*(?:${PATH})\s+`,
  String.raw`\b(?:Out-File|Set-Content|Add-Content)\s+(?:(?:${POWERSHELL_OPTION})\s+)*`,
  // Not `copy`, `cp -p` and the like, whose copy keeps the time of its source.
  String.raw`\bcp\s+(?:-[frv]+\s+)*(?!-)(?:${PATH})\s+`,
];

const OUTPUT = new RegExp(`(?:${BEFORE_OUTPUT.join("|")})(${PATH})`, "gi");
/** A command that compares files, or tests something, probably writes only when it has to. */
const CONDITIONAL = /(?:^|[\s(;&|])(?:cmp|diff|fc|if|test|\[)\s/i;

/** The usual guard of cmd's `del`, which holds whenever there is something to remove. */
const IF_EXIST = new RegExp(String.raw`\bif\s+exist\s+(?:${PATH})\s+`, "gi");
const REMOVAL = /(?:^|[\n;&|])[ \t@]*(rm|rmdir|rd|del|erase|mv|move|ren)[ \t]([^\n;&|<>]*)/gi;
const MOVE = /^(?:mv|move|ren)$/i;
/** Or the number of a stream that is redirected. */
const OPTION = /^(?:-|\/[a-z]$|\d$)/i;
const CHANGES_FOLDER = /(?:^|[\s;&|])(?:cd|pushd)\s/i;

const unquoted = (path: string) => path.replace(/^["']|["']$/g, "");

function outputsIn(command: string): string[] {
  if (CONDITIONAL.test(command)) return [];
  return Array.from(command.matchAll(OUTPUT), ([, path]) => unquoted(path));
}

function removalsIn(written: string): string[] {
  const command = written.replace(IF_EXIST, "");
  if (CONDITIONAL.test(command) || CHANGES_FOLDER.test(command)) return [];
  return [...command.matchAll(REMOVAL)].flatMap(([, verb, rest]) => {
    const paths = (rest.match(new RegExp(PATH, "g")) ?? [])
      .filter((word) => !OPTION.test(word))
      .map(unquoted);
    return MOVE.test(verb) ? paths.slice(0, -1) : paths;
  });
}

function pathsOf(log: BuildLog, exec: NodeId, find: (command: string) => string[]): string[] {
  const [folder = baseFolderOf(log, exec)] = parameterPaths(log, exec, "WorkingDirectory");
  return parameterValues(log, exec, "Command")
    .flatMap(find)
    .map((path) => resolvePath(folder, path));
}

/** Some may be folders, or no files at all. */
export function outputsOfCommand(log: BuildLog, exec: NodeId): string[] {
  return pathsOf(log, exec, outputsIn);
}

/** Files, folders and wildcards, apart from those that the command also writes. */
export function removalsOfCommand(log: BuildLog, exec: NodeId): string[] {
  const removed = pathsOf(log, exec, removalsIn);
  if (removed.length === 0) return removed;
  const written = new Set(outputsOfCommand(log, exec));
  return removed.filter((path) => !written.has(path));
}
