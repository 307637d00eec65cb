/** Compiler errors that come from getting the same code twice. The error names only one of the two places. */

import { fileName, folderOf, isInObj } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";
import { parameterPaths } from "../tasks.ts";

const DUPLICATE_ATTRIBUTE = ["CS0579", "BC30663"];
/** A type, or top-level statements. A member that is there twice is mostly in one file. */
const DEFINED_TWICE = ["CS0101", "CS8802", "BC30179"];
/** What Explorer, Finder, a browser or a merge tool adds to the name of a copy. */
const COPY_MARK =
  /(?: - \p{L}+(?: \(\d+\))?| copy(?: \d+)?| \(\d+\)|_(?:BACKUP|BASE|LOCAL|REMOTE)_\d+)(?=\.\w+$)/u;
const SECOND_MAIN = ["CS0017", "BC30738"];
const MAIN_FOR_TESTS = /Microsoft\.NET\.Test\.Sdk\.Program\.(cs|vb)$/i;
const GENERATED_ATTRIBUTES = /\.Assembly(Info|Attributes)\.(cs|vb)$/i;
const ASSEMBLY_INFO = /AssemblyInfo\.(cs|vb)$/i;

/** The cause of a task's error and its remedy, if the task's sources show one. */
export function explainDoubledSources(
  log: BuildLog,
  task: NodeId,
  { code, file }: Pick<DiagnosticFacts, "code" | "file">,
): string | undefined {
  if (SECOND_MAIN.includes(code)) return explainSecondMain(log, task);
  if (DUPLICATE_ATTRIBUTE.includes(code)) return explainAttributes(log, task);
  return explainEmitted(log, task, file);
}

/** The wildcard takes in a backup as well. Less sure than other causes, as two sound files can share a name. */
export function explainCopiedSource(
  log: BuildLog,
  task: NodeId,
  { code, file }: Pick<DiagnosticFacts, "code" | "file">,
): string | undefined {
  if (!DEFINED_TWICE.includes(code)) return undefined;
  const originalName = (path: string) => fileName(path).replace(COPY_MARK, "");
  const key = fileKey(fullPath(baseFolderOf(log, task), file));
  const namesakes = parameterPaths(log, task, "Sources").filter(
    (source) => originalName(source) === originalName(file),
  );
  const others = namesakes.filter((source) => fileKey(source) !== key);
  if (namesakes.length !== 2 || others.length !== 1) return undefined;
  return `The project also compiles ${others[0]}. If one of the two is a copy, delete it.`;
}

function explainSecondMain(log: BuildLog, task: NodeId): string | undefined {
  if (!parameterPaths(log, task, "Sources").some((source) => MAIN_FOR_TESTS.test(source))) return undefined;
  return "The package Microsoft.NET.Test.Sdk adds a Main of its own. Remove yours, or set GenerateProgramFile to false.";
}

function explainAttributes(log: BuildLog, task: NodeId): string | undefined {
  const sources = parameterPaths(log, task, "Sources");
  const [assembly = ""] = parameterPaths(log, task, "OutputAssembly");
  // The SDK generates its files beside the compiler's output.
  const isOwn = (source: string) => fileKey(folderOf(source)) === fileKey(folderOf(assembly));
  const others = sources.filter((source) => !isOwn(source));
  const leftover = others.find((source) => GENERATED_ATTRIBUTES.test(source) && isInObj(source));
  if (leftover) {
    const folder = inProject(log, task, folderOf(leftover).slice(0, -1));
    return `The project also compiles the attributes that another build generated in ${folder}. Delete that folder, or exclude it from the project.`;
  }
  const written = others.find((source) => ASSEMBLY_INFO.test(source));
  if (!written || !sources.some((source) => isOwn(source) && ASSEMBLY_INFO.test(source))) return undefined;
  return `The SDK generates assembly attributes, and ${inProject(log, task, written)} has some too. Remove them there, or set GenerateAssemblyInfo to false.`;
}

/** A generator's own mistake is reported in the same folder, but in a file that is not among the sources. */
function explainEmitted(log: BuildLog, task: NodeId, file: string): string | undefined {
  const [folder] = parameterPaths(log, task, "GeneratedFilesOutputPath");
  const key = fileKey(fullPath(baseFolderOf(log, task), file));
  if (!folder || !key.startsWith(fileKey(folder))) return undefined;
  // The compiler saves each file under the names of an assembly and a generator.
  const isEmitted = /^([\\/][^\\/]+){3}/.test(key.slice(folder.length));
  const isSource = () => parameterPaths(log, task, "Sources").some((source) => fileKey(source) === key);
  if (!isEmitted || !isSource()) return undefined;
  return `The project also compiles what its source generators saved last time in the folder ${inProject(log, task, folder)}. Remove it from the Compile items.`;
}

function inProject(log: BuildLog, task: NodeId, path: string): string {
  const folder = baseFolderOf(log, task);
  return path.startsWith(folder) ? path.slice(folder.length) : path;
}
