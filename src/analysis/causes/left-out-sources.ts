/** A name is unknown, and the file or folder that is called like it is not compiled. */

import { foldersIn, nameAndExtension } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { splitList } from "../conditions/references.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { wasEvaluated } from "../history/item-evaluation.ts";
import type { Located } from "../sources/evaluation-sources.ts";
import { parameterValues } from "../tasks.ts";
import { falseConditionOf } from "./false-conditions.ts";
import { namedProjects } from "./project-references.ts";
import { namesIn, namesPlatform, unknownTypeNames } from "./unknown-names.ts";

/** What an editor's "Build Action" makes of a source file. */
const OTHER_TYPES = ["Content", "None", "EmbeddedResource"];
const SOURCE_FILE = /\.(cs|vb|fs)$/i;

type Test = (spec: string) => boolean;

interface Listing {
  /** The names of the compiled files and their folders. Undefined if the log does not list them. */
  inUse: Set<string> | undefined;
  strays: { type: string; spec: string }[];
}

/** Each error asks, and a project can have a whole node_modules among its items. */
const listings = new WeakMap<InstanceFacts, Listing>();

export function explainLeftOutSource(
  facts: InstanceFacts,
  task: NodeId,
  error: DiagnosticFacts,
): string | undefined {
  if (namesPlatform(error.message)) return undefined;
  if (!listings.has(facts)) listings.set(facts, listingOf(facts, task));
  const { inUse, strays } = listings.get(facts)!;
  if (!inUse) return undefined;
  // Where another file stands in, as for another platform, the code rather lacks a using.
  for (const name of namesIn(error.message).filter((each) => !inUse.has(each))) {
    // An unknown variable may well be called like a folder, and another project's folder is rightly left out.
    const mayBeNamespace = unknownTypeNames(error).length > 0 && !facts.log.memo(projectFolders).has(name);
    const fits = (spec: string) => isFileOf(spec, name) || (mayBeNamespace && isFolderOf(spec, name));
    const byLine = explainByLine(facts, fits);
    if (byLine) return byLine;
    const stray = strays.find(({ spec }) => isFileOf(spec, name));
    if (stray) return `${stray.spec} is not compiled, as it is listed as ${stray.type} and not as Compile.`;
  }
  return undefined;
}

/** A target may add what the evaluation removed, so only the compiler's own list counts. */
function listingOf({ log, evaluated }: InstanceFacts, task: NodeId): Listing {
  const sources = parameterValues(log, task, "Sources");
  const names = sources.flatMap((spec) => [...foldersIn(spec), nameAndExtension(spec)[0]]);
  // The compiler makes these anew, so their saved copies are rightly removed.
  const generated = foldersIn(`${evaluated.property("CompilerGeneratedFilesOutputPath") ?? ""}/`);
  const strays = OTHER_TYPES.flatMap((type) =>
    (evaluated.items(type) ?? []).flatMap((spec) => (SOURCE_FILE.test(spec) ? { type, spec } : [])),
  );
  return { inUse: sources.length > 0 ? new Set([...names, ...generated]) : undefined, strays };
}

function projectFolders(log: BuildLog): Set<string> {
  return new Set(log.memo(namedProjects).flatMap(({ path }) => foldersIn(path)));
}

function isFileOf(spec: string, type: string): boolean {
  return SOURCE_FILE.test(spec) && nameAndExtension(spec)[0] === type;
}

function isFolderOf(pattern: string, namespace: string): boolean {
  return pattern.includes("*") && foldersIn(pattern.split("*")[0]).at(-1) === namespace;
}

function explainByLine(facts: InstanceFacts, fits: Test): string | undefined {
  const own = facts.sources.ownItems(["Compile"]);
  return own.flatMap((line) => describeLine(facts, line, fits) ?? []).at(-1);
}

function describeLine(facts: InstanceFacts, line: Located, fits: Test): string | undefined {
  const { document, element } = line;
  const [removed, included] = ["Remove", "Include"].map((attribute) =>
    splitList(element.attributes.get(attribute) ?? "").find(fits),
  );
  if (!removed && !included) return undefined;
  const place = document.placeOf(element);
  const at = `${place.file}(${place.line})`;
  const holds = wasEvaluated(facts, line);
  if (removed) return holds ? `${removed} is not compiled, as it is removed at ${at}.` : undefined;
  const condition = holds !== true && falseConditionOf(facts, line);
  return condition
    ? `${included} at ${at} is not compiled, as its condition is false: ${condition}`
    : undefined;
}
