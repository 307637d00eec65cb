/** Puts results first, then what somebody probably changed, then what followed from that. */

import { fileName } from "../../../format/paths.ts";
import { isGenerated, isInstalled, relativeToRoot } from "../normalise.ts";
import type { Both, Digest } from "../side.ts";
import { TOOL_PROPERTIES } from "../tools.ts";
import type { Category, Change, Occurrence, Rank } from "../types.ts";
import { TRANSITIVE } from "./files.ts";
import { editOf } from "./rows.ts";

// prettier-ignore
const ORDER: Record<Rank, Category[]> = {
  result: ["outcome", "diagnostic"],
  cause: ["global", "tool", "file", "package", "property", "item", "metadata", "import", "project", "environment"],
  effect: [
    "command", "package", "property", "item", "metadata", "import", "project", "target", "task", "parameter", "file",
    "environment",
  ],
};
const RANKS = Object.keys(ORDER);

/** Global properties, variables and tool versions are properties too, and are reported once. */
export function withoutEchoes(occurrences: Occurrence[]): Occurrence[] {
  const keyOf = ({ category, name, before, after }: Occurrence) => {
    const property = category === "tool" ? TOOL_PROPERTIES.get(name)! : name;
    return JSON.stringify([property.toLowerCase(), before, after]);
  };
  const sources = occurrences.filter(({ category }) => ["global", "environment", "tool"].includes(category));
  const reported = new Set(sources.map(keyOf));
  return occurrences.filter(
    (each) => each.category !== "property" || each.context || !reported.has(keyOf(each)),
  );
}

const isAuthored = (path: string) => !isInstalled(path) && !isGenerated(path);

/** `dotnet` sets this itself, but not with --no-restore. */
const isSetForRestore = ({ name, before, after }: Change) =>
  name === "DOTNET_NUGET_SIGNATURE_VERIFICATION" && (before ?? "true") === (after ?? "true");

/** The differing variables that act as global properties do, in lower case: they set a property, or projects read them. */
function steeringVariables(changes: Change[], digests: Both<Digest>): Set<string> {
  const namesOf = (list: { name: string }[]) => list.map(({ name }) => name.toLowerCase());
  const properties = changes.filter(({ category, context }) => category === "property" && !context);
  // Without the files, an edit is as likely to be behind the properties as a variable that was read.
  const hasFiles = digests.every(({ files }) => files.length > 0);
  const read = digests.flatMap(({ environment }) =>
    environment.filter((each) => hasFiles && each.readBy.projects.length > 0),
  );
  const used = new Set(namesOf([...properties, ...read]));
  const differing = namesOf(changes.filter(({ category }) => category === "environment"));
  return new Set(differing.filter((name) => used.has(name)));
}

class Judge {
  /** The lower-case words in the lines that were edited. */
  readonly #editedWords: Set<string>;
  /** The words that the known causes changed. */
  readonly #causedWords: Set<string>;
  /** The edited lines, the errors and the imports that differ, in lower case. */
  readonly #mentions: string;
  readonly #packages: Set<string>;
  /** Whether everything may follow from another tool, other global properties or variables, or an evaluation that broke off. */
  readonly #hasWideCause: boolean;
  readonly #hasEdits: boolean;
  readonly #stoppedEarly: boolean[];

  constructor(changes: Change[], digests: Both<Digest>, hasSteeringVariable: boolean) {
    this.#stoppedEarly = digests.map(({ outcome }) => outcome !== "succeeded");
    const of = (...categories: Category[]) => changes.filter(({ category }) => categories.includes(category));
    const edits = of("file").filter(({ name }) => isAuthored(name));
    const lines = edits.flatMap(({ removed, added }) => [...removed, ...added]);
    this.#editedWords = new Set(lines.flatMap((line) => line.toLowerCase().split(/\W+/)));
    const errors = digests.flatMap(({ diagnostics }) =>
      diagnostics.filter(({ severity }) => severity === "error"),
    );
    const mentions = [lines, errors.map(({ message }) => message), of("import").map(({ name }) => name)];
    this.#mentions = mentions.flat().join("\n").toLowerCase();
    this.#causedWords = new Set(of("package", "environment").flatMap((change) => editOf(change).flat()));
    this.#packages = new Set(of("package").map(({ name }) => name.toLowerCase()));
    const isBroken = digests.some(({ instances }) => instances.some((each) => each.isBroken));
    this.#hasWideCause = isBroken || hasSteeringVariable || of("tool", "global").length > 0;
    this.#hasEdits = edits.length > 0;
  }

  rankOf(change: Change): Rank {
    if (ORDER.result.includes(change.category)) return "result";
    return this.#isCause(change) ? "cause" : "effect";
  }

  #isCause(change: Change): boolean {
    const { category, name, context } = change;
    switch (category) {
      case "global":
      case "tool":
        return true;
      case "environment":
        return !isSetForRestore(change);
      case "file":
        return isAuthored(name) && !this.#wasNotReached(change);
      case "import":
        return isAuthored(name);
      case "package":
        return context !== TRANSITIVE;
      case "project":
        return context === "" && isAuthored(name) && !this.#wasNotReached(change);
      case "property":
        return context === "" && this.#isSetByHand(change);
      case "metadata":
        return !this.#packages.has(context.replace(/^\S+ /, "").toLowerCase()) && this.#isSetByHand(change);
      case "item":
        return this.#isOwnItem(change);
      default:
        return false;
    }
  }

  /** A build that failed may lack a project or file only because it never got there, unless something names it. */
  #wasNotReached({ category, name, before, after, removed, added }: Change): boolean {
    const isEdit = category === "file" && removed.length + added.length > 0;
    const isAbsent = [before, after].some((value, side) => value === null && this.#stoppedEarly[side]);
    if (isEdit || !isAbsent) return false;
    return !this.#mentions.includes(fileName(name).toLowerCase());
  }

  /** An edited line names it, or nothing else explains it. */
  #isSetByHand(change: Change): boolean {
    if (this.#editedWords.has(change.name.toLowerCase())) return true;
    if (this.#hasWideCause || this.#hasEdits || (change.context || change.name).startsWith("_")) return false;
    const words = editOf(change).flat();
    return !words.some((word) => this.#causedWords.has(word) || isInstalled(word));
  }

  /** A file that a wildcard found needs no edit to appear. */
  #isOwnItem(change: Change): boolean {
    const spec = relativeToRoot(change.after ?? change.before ?? "");
    if (change.name.startsWith("_") || this.#packages.has(spec.toLowerCase()) || !isAuthored(spec))
      return false;
    // A log that is written beside the project is among its own build's items.
    if (/\.binlog$/i.test(spec)) return false;
    const isSource = /^(?:Cl)?Compile$|^(?:EmbeddedResource|Content|None|Page|ProjectReference)$/i.test(
      change.name,
    );
    return isSource || this.#isSetByHand(change);
  }
}

/** New errors, new warnings, then those that are gone. Shared files go first, and private names last. */
function weightOf({ category, name, before, after, projects }: Change): number {
  if (category === "file") return Number(projects.length > 0);
  if (category !== "diagnostic") return Number(name.startsWith("_"));
  return (after === null ? 2 : 0) + Number((after ?? before)!.startsWith("warning"));
}

export function ranked(changes: Change[], digests: Both<Digest>): Change[] {
  const variables = steeringVariables(changes, digests);
  const judge = new Judge(changes, digests, variables.size > 0);
  const order = variables.size > 0 ? { ...ORDER, cause: ["environment", ...ORDER.cause] } : ORDER;
  const place = ({ rank, category }: Change) => 100 * RANKS.indexOf(rank) + order[rank].indexOf(category);
  const weight = (change: Change) => (variables.has(change.name.toLowerCase()) ? -1 : weightOf(change));
  return changes
    .map((change) => ({ ...change, rank: judge.rankOf(change) }))
    .sort((a, b) => place(a) - place(b) || weight(a) - weight(b) || b.projects.length - a.projects.length);
}
