/** Tells what somebody probably changed from what followed from that. */

import { fileName } from "../../../format/paths.ts";
import { isGenerated, isInstalled, relativeToRoot } from "../normalise.ts";
import type { Both, Digest } from "../side.ts";
import type { Category, Change } from "../types.ts";
import { FROM_SDK, RESTORE } from "./packages.ts";
import { editOf } from "./rows.ts";

const isAuthored = (path: string) => !isInstalled(path) && !isGenerated(path);

/** Whether `dotnet` sets these depends on its version, and on whether and how it was asked to restore. */
const RESTORE_SETTING = /^(?:EnableDefault\w+Items|MSBuildIsRestoring)$/;
const RESTORE_VARIABLE = "DOTNET_NUGET_SIGNATURE_VERIFICATION";

/** A task reads it from the repository. Source files are not in a log, so it stands for the edits to them. */
const COMMIT_PROPERTY = "SourceRevisionId";
/** The restore reads its sources from NuGet.Config files, which are not in a log either. */
const SOURCES_PROPERTY = "_OutputSources";

/** The SDK adds a source in its own folder. */
function hasOtherSources({ name, before, after, removed, added }: Change): boolean {
  if (name !== SOURCES_PROPERTY) return false;
  const sources = removed.length + added.length > 0 ? [...removed, ...added] : [before, after];
  return sources.some((source) => source && !isInstalled(source));
}

/** A solution gives these to its projects, along with SolutionPath, which stands for them all. */
const SOLUTION_SETTING =
  /^(?:Solution(?:Dir|Name|FileName|Ext)|BuildingSolutionFile|_RestoreSolutionFileUsed|CurrentSolutionConfigurationContents)$/;
/** It also spells out what a project takes by default. */
const DEFAULTS = new Map([
  ["Configuration", "Debug"],
  ["Platform", "AnyCPU"],
]);

function isSetBySolution({ name, before, after }: Change): boolean {
  const usual = DEFAULTS.get(name);
  return SOLUTION_SETTING.test(name) || (before ?? usual) === (after ?? usual);
}

const isInRestoreOnly = ({ occurrences }: Change) => occurrences.every(({ restore }) => restore);

function isSetForRestore(change: Change): boolean {
  const { name, before, after } = change;
  if (name === RESTORE_VARIABLE) return (before ?? "true") === (after ?? "true");
  return RESTORE_SETTING.test(name) && isInRestoreOnly(change);
}

const SOURCE_TYPE = /^(?:(?:Cl)?Compile|EmbeddedResource|Content|None|Page|ProjectReference)$/i;
const isSource = ({ name }: Change) => SOURCE_TYPE.test(name);
const specOf = ({ before, after }: Change) => relativeToRoot(after ?? before ?? "");

export class Judge {
  /** The lower-case words in the lines that were edited. */
  readonly #editedWords: Set<string>;
  /** The words that the known causes changed. */
  readonly #causedWords: Set<string>;
  /** The edited lines, the errors and the imports that differ, in lower case. */
  readonly #mentions: string;
  readonly #packages: Set<string>;
  readonly #sources: Set<string>;
  /** Whether everything may follow from another tool, other global properties or variables, a missing restore or a broken evaluation. */
  readonly #hasWideCause: boolean;
  readonly #hasOtherSdk: boolean;
  readonly #steeringVariables: Set<string>;
  /** The lower-case names of the properties that differ. */
  readonly #properties: Set<string>;
  readonly #globals: Set<string>;
  /** The global properties that went from one value to another, as opposed to being given or not. */
  readonly #switchedGlobals: Change[];
  readonly #hasEdits: boolean;
  /** Up to SDK 6, a restore reads the properties that an earlier one wrote, if there was one. */
  readonly #sawEarlierRestore: boolean;
  readonly #stoppedEarly: boolean[];

  constructor(changes: Change[], digests: Both<Digest>, steeringVariables: Set<string>) {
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
    this.#sources = new Set(of("item").filter(isSource).map(specOf));
    const isBroken = digests.some(({ instances }) => instances.some((each) => each.isBroken));
    this.#hasOtherSdk = of("tool").some(({ name }) => name === ".NET SDK" || name === "MSBuild");
    this.#globals = new Set(of("global").map(({ name }) => name));
    this.#switchedGlobals = of("global").filter(({ before, after }) => before !== null && after !== null);
    const settings = of("tool", "global").filter((change) => !isSetForRestore(change));
    const lacksRestore = of("package").some(({ name }) => name === RESTORE);
    this.#hasWideCause = isBroken || lacksRestore || steeringVariables.size > 0 || settings.length > 0;
    this.#steeringVariables = steeringVariables;
    this.#properties = new Set(of("property").map(({ name }) => name.toLowerCase()));
    this.#hasEdits = edits.length > 0;
    this.#sawEarlierRestore = of("import").some(
      (each) => each.name.endsWith(".nuget.g.props") && isInRestoreOnly(each),
    );
  }

  isCause(change: Change): boolean {
    const { category, name, context } = change;
    if (isSetForRestore(change)) return false;
    switch (category) {
      case "global":
        return this.#isOwnGlobal(change);
      case "switch":
      case "tool":
        return true;
      case "environment":
        return this.#isOwnVariable(change);
      case "file":
        return isAuthored(name) && !this.#wasNotReached(change);
      case "import":
        return isAuthored(name);
      case "package":
        return context === "" || (context === FROM_SDK && !this.#hasWideCause && !this.#hasEdits);
      case "project":
        return context === "" && isAuthored(name) && !this.#wasNotReached(change);
      case "property":
        if (name === COMMIT_PROPERTY || hasOtherSources(change)) return true;
        return context === "" && this.#isSetByHand(change);
      case "metadata":
        return this.#isOwnMetadata(change);
      case "item":
        return this.#isOwnItem(change);
      default:
        return false;
    }
  }

  #isOwnGlobal(change: Change): boolean {
    if (this.#globals.has("SolutionPath") && isSetBySolution(change)) return false;
    if (this.#isToldBetterElsewhere(change)) return false;
    // A project that was given several frameworks passes each to a build of its own.
    if (change.name === "TargetFramework") return !this.#editedWords.has("targetframeworks");
    // `dotnet` notes which options it was given.
    const option = /^_CommandLineDefined(.+)/.exec(change.name)?.[1];
    return !option || !this.#globals.has(option);
  }

  /** A solution gets `-c Release` or nothing, and its projects Release or Debug. */
  #isToldBetterElsewhere({ name, before, after }: Change): boolean {
    if (before !== null && after !== null) return false;
    return this.#switchedGlobals.some(
      (each) => each.name === name && (each.before === before || each.after === after),
    );
  }

  #isOwnVariable(change: Change): boolean {
    // Each version sets variables of its own, and they differ in which they record.
    const mayBeFromSdk = this.#hasOtherSdk && (change.before === null || change.after === null);
    return !mayBeFromSdk || this.#steeringVariables.has(change.name.toLowerCase());
  }

  #isOwnMetadata(change: Change): boolean {
    const [type, ...spec] = change.context.toLowerCase().split(" ");
    // A package that differs has its own row, which tells of the version but not of PrivateAssets and the like.
    const isEdited = this.#editedWords.has(change.name.toLowerCase()) && !/^Version/i.test(change.name);
    if (this.#packages.has(spec.join(" ")) && !isEdited) return false;
    // An edit to the property TargetFramework is none to the metadata of that name on the SDK's items.
    const isNamesake = this.#properties.has(change.name.toLowerCase()) && !this.#editedWords.has(type);
    return !isNamesake && this.#isSetByHand(change);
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
    if (this.#sawEarlierRestore && isInRestoreOnly(change)) return false;
    if (this.#hasWideCause || this.#hasEdits || (change.context || change.name).startsWith("_")) return false;
    const words = editOf(change).flat();
    return !words.some((word) => this.#causedWords.has(word) || isInstalled(word));
  }

  /** A file that a wildcard found needs no edit to appear. */
  #isOwnItem(change: Change): boolean {
    const spec = specOf(change);
    if (change.name.startsWith("_") || this.#packages.has(spec.toLowerCase()) || !isAuthored(spec))
      return false;
    // A log that is written beside the project is among its own build's items.
    if (/\.binlog$/i.test(spec)) return false;
    // Only one of the builds restored without the default items.
    if (this.#globals.has("EnableDefaultCompileItems") && isInRestoreOnly(change)) return false;
    // The SDK makes other items of a source, such as UpToDateCheckInput.
    return isSource(change) || (!this.#sources.has(spec) && this.#isSetByHand(change));
  }
}
