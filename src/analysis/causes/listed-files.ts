/** An error about a file that is missing, or listed twice, comes from the SDK or the compiler. The mistake is in an item. */

import { folderOf } from "../../format/paths.ts";
import { itemsOf } from "../../model/entries.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { refTo, type Ref } from "../../model/refs.ts";
import { Role } from "../../model/roles.ts";
import { fullPath } from "../copies/files.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { itemGroupOf } from "../sources/values.ts";

export const COPIED = ["Content", "None", "EmbeddedResource", "Compile"];

/** By an error's code, the types of item that can have asked for its file. */
const ITEM_TYPES = new Map([
  ["MSB3030", COPIED],
  ["NU5019", COPIED],
  ["CS2001", ["Compile"]],
  // Up to SDK 9, a missing file whose path starts with a slash is taken for an option.
  ["CS2007", ["Compile"]],
  ["BC2001", ["Compile"]],
  ["FS0225", ["Compile"]],
  ["CS0006", ["Analyzer"]],
  ["CS1566", ["EmbeddedResource"]],
  ["MSB3552", ["EmbeddedResource"]],
  ["MSB9008", ["ProjectReference"]],
  ["NETSDK1022", [...COPIED, "Page"]],
]);

const PART_OF_PATH = /[\p{L}\p{N}_./-]/u;
/** A dot before a space or at the very end closes the sentence. */
const PATH_GOES_ON = /^\.?[\p{L}\p{N}_/-]/u;

export function isAboutListedFile(code: string): boolean {
  return ITEM_TYPES.has(code);
}

/** A text with its paths in one spelling, whichever tool wrote them. */
export function evenedPaths(text: string): string {
  return evenedSeparators(text).toLowerCase();
}

export function evenedSeparators(text: string): string {
  return text.replace(/[\\/]+(\.[\\/]+)*/g, "/");
}

export function mentionsFolder(message: string, folder: string): boolean {
  return folder !== "" && evenedPaths(message).includes(evenedPaths(folder));
}

/** Whether a file lies where the build writes its generated sources. */
export function isGenerated({ evaluated }: InstanceFacts, path: string): boolean {
  return mentionsFolder(path, evaluated.property("IntermediateOutputPath") ?? "");
}

/** The item whose file the error names. The path is not cut out of the message, as languages quote it differently. */
export function listedItemOf(
  facts: InstanceFacts,
  error: NodeId,
  { code, message }: Pick<DiagnosticFacts, "code" | "message">,
): Ref | undefined {
  const text = evenedPaths(message);
  const base = folderOf(facts.instance.path);
  let found: Ref | undefined;
  // "a.json" also stands in "copy of a.json", so the longest path wins.
  let longest = 0;
  for (const list of (ITEM_TYPES.get(code) ?? []).flatMap((type) => listsBefore(facts, type, error))) {
    for (const [entry, { spec }] of itemsOf(facts.log, list).entries()) {
      const spellings = [fullPath(base, spec), base + spec, spec];
      const path = spellings.map(evenedPaths).find((each) => namesPath(text, each));
      if (!path || path.length <= longest) continue;
      found = refTo(list, entry);
      longest = path.length;
    }
  }
  return found;
}

/** The evaluated items of a type, and those that targets had added by then. */
function listsBefore({ log, instance, changes }: InstanceFacts, type: string, until: NodeId): NodeId[] {
  const added = changes
    .ofItems(type)
    .map(({ node }) => node)
    .filter((node) => node < until && log.nodes.role(node) === Role.addItem);
  const evaluated = itemGroupOf(log, instance, type);
  return evaluated ? [evaluated, ...added] : added;
}

export function namesPath(text: string, path: string): boolean {
  const start = text.indexOf(path);
  if (start < 0) return false;
  return !PART_OF_PATH.test(text.charAt(start - 1)) && !PATH_GOES_ON.test(text.slice(start + path.length));
}
