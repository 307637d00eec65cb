/** What an up-to-date check found, as half a sentence. */

import type { Reason } from "../../analysis/rebuilds/reason.ts";
import { fileName, folderOf, foldersIn } from "../../format/paths.ts";

export function describeReason({ kind, input, output, source }: Reason): string {
  switch (kind) {
    case "newer-input":
      return describeNewer(input, output);
    case "missing-input":
      return `the input ${shortName(input)} does not exist`;
    case "first-run":
      return "no earlier build is on record";
    case "changed-command":
      return source ? `the command line for ${fileName(source)} changed` : "the command line changed";
    case "new-input":
      return `${fileName(input)} was not built before`;
    case "lost-input":
      return `${fileName(input)} no longer exists`;
    case "changed-set":
      return "the list of inputs changed";
    default:
      return `${shortName(output)} does not exist`;
  }
}

function describeNewer(input: string, output: string): string {
  if (output === "") return `${shortName(input)} is newer than the outputs`;
  if (shortName(input) !== shortName(output)) return `${shortName(input)} is newer than ${shortName(output)}`;
  return `${nameApart(input, output)} is newer than ${nameApart(output, input)}`;
}

/** A reference assembly keeps its folder, which is all that tells it from the real one. */
function shortName(path: string): string {
  return (/(?<=[\\/])ref(int)?[\\/]$/.exec(folderOf(path))?.[0] ?? "") + fileName(path);
}

/** The file's name, behind the first of its folders that the other path does not have. */
function nameApart(path: string, other: string): string {
  const [folders, others] = [path, other].map(foldersIn);
  const fork = folders.findIndex((folder, i) => folder !== others[i]);
  if (fork < 0) return fileName(path);
  return [folders[fork], ...(fork < folders.length - 1 ? ["…"] : []), fileName(path)].join("/");
}
