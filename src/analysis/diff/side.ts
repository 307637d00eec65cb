/**
 * What a comparison asks of each log. The logs may be in different workers, so it is all plain data,
 * and it goes from hashes down to text only where the hashes differ. Equal hashes mean equal content.
 * Different hashes may still turn out to be no difference.
 */

import { fileName } from "../../format/paths.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { Hashes } from "./hashes.ts";
import { isGenerated } from "./normalise.ts";
import type { ComparedDiagnostic, Link, TimeKind } from "./types.ts";

export type NamedFolder = [placeholder: string, path: string];

/** Paths have forward slashes, and none at the end. */
export interface Survey {
  projects: string[];
  /** Imported files that belong to neither the tools nor a package. */
  imports: string[];
  folders: NamedFolder[];
}

export interface Rules {
  /** Of two entries for one path, the first counts. */
  folders: NamedFolder[];
  exact: boolean;
}

export interface Setting {
  name: string;
  value: string;
  id: string;
}

export interface Variable extends Setting {
  /** Whether the log knows it only because it was read. */
  isListedOnRead: boolean;
  /** `projects` read it outside any target, as in evaluation. */
  readBy: { targets: string[]; projects: string[] };
}

/** A project with one set of global properties, however often it was evaluated or asked for. */
export interface InstanceDigest {
  project: string;
  framework: string;
  restore: boolean;
  /** By lower-case name. Always normalised, since instances are paired by them. */
  globals: Map<string, string>;
  /** Whether it only starts a build for each of `TargetFrameworks`, which can be just one. */
  isOuter: boolean;
  hasEvaluatedState: boolean;
  /** Whether its project could not be evaluated. */
  isBroken: boolean;
  id: string;
  hash: number;
}

export interface FileDigest {
  /** With its folders normalised. */
  name: string;
  path: string;
  crc: number | undefined;
}

export interface Digest {
  outcome: string;
  isPartial: boolean;
  /** The projects and targets that the build was started with, as a key. */
  request: string;
  language: string;
  hasImports: boolean;
  hasGlobals: boolean;
  tools: Setting[];
  /** Undefined if the log has no command line. */
  switches: Setting[] | undefined;
  environment: Variable[];
  diagnostics: ComparedDiagnostic[];
  /** By a diagnostic's id, the target that has to run for it to be reported. */
  reportingTargets: Map<string, string>;
  instances: InstanceDigest[];
  files: FileDigest[];
  /** Whether assets files are left out of `files`, as those of an earlier build. */
  hasOutdatedAssets: boolean;
  durationMs: number;
  times: Record<TimeKind, { name: string; ms: number; id: string }[]>;
}

/** A list of items. Lists with one hash have the same items in the same order. */
export interface ListDigest {
  node: NodeId;
  id: string;
  hash: number;
}

export type ItemGroup = ListDigest & { name: string };

export interface StepValue extends ListDigest {
  key: number;
  category: "parameter" | "property" | "command";
  name: string;
  /** Set if it is a single value. */
  text?: string;
  /** Set if it is a command line. */
  arguments?: string[];
}

/** A task, or with an empty name the target's own assignments. */
export interface Step {
  node: NodeId;
  name: string;
  id: string;
  hash: number;
  values: Hashes;
}

export interface StepDetails {
  values: StepValue[];
  hasOutputs: boolean;
  hasCommand: boolean;
  outputItemsHash: number;
}

export interface TargetRun {
  name: string;
  id: string;
  state: "ran" | "failed" | "unfinished" | "up to date" | "skipped";
  steps: Step[];
}

export interface Attempt {
  state: TargetRun["state"];
  /** If a C++ compiler found some sources up to date, the names of the others in lower case. */
  onlySources?: Set<string>;
}

/** The chosen sections of an instance. */
export interface Details {
  globals: Setting[];
  properties: Setting[];
  imports: Setting[];
  items: ItemGroup[];
  targets: TargetRun[];
  /** What targets did to these properties and item types, as `laterKey`s. */
  later: Set<string>;
}

/** What a target did, as compare/late-notes.ts looks it up. A generated file is the same in any folder. */
export function laterKey(action: "set" | "add" | "remove", name: string, value: string): string {
  return `${action} ${name.toLowerCase()} ${action !== "set" && isGenerated(value) ? fileName(value) : value}`;
}

/** A target that is up to date still adds its outputs to items, and the log does not say to which. */
export const keptOutputKey = (spec: string) => `keep ${spec}`;

export interface MetadataName {
  type: string;
  spec: string;
  name: string;
}

/** What became of an item's metadata in an instance's targets. */
export interface LaterValues {
  /** The values that tasks were given with its spec, perhaps for an item of another type. */
  given: string[];
  /** What the targets that ran would set, as it is written and whatever their conditions. */
  assigned: string[];
}

export interface ItemTexts {
  specs: string[];
  /** The ids lack the list's own id in front. */
  metadata: Setting[][];
}

export interface UsedPackage {
  project: string;
  framework: string;
  name: string;
  version: string;
  /** `sdk` is for one that the SDK adds to the project, such as NETStandard.Library. */
  origin: "direct" | "sdk" | "indirect";
}

export interface Packages {
  /** The projects whose packages are known, each with its assets file and what it was restored for. */
  projects: Map<string, { link: Link; frameworks: string[] }>;
  used: UsedPackage[];
  /** Those whose restore failed. What a package that is missing would have brought is not known. */
  failed: Set<string>;
  problems: string[];
}

/** The keys and nodes in a question come from earlier answers. */
export interface Side {
  survey(): Promise<Survey>;
  digest(rules: Rules): Promise<Digest>;
  /** An instance's properties, item types, targets and so on. It is known by its index in the digest. */
  sections(rules: Rules, instance: number): Promise<Hashes>;
  details(rules: Rules, instance: number, keys: number[]): Promise<Details>;
  laterMetadata(rules: Rules, instance: number, wanted: MetadataName[]): Promise<LaterValues[]>;
  /** What became of a target, each time that one of these instances came to it. */
  attempts(rules: Rules, instances: number[], target: string): Promise<Attempt[]>;
  stepDetails(rules: Rules, step: NodeId, keys: number[]): Promise<StepDetails>;
  /** The specs of the items that a task output. */
  outputs(rules: Rules, step: NodeId): Promise<string[]>;
  /** An item's key is the hash of its spec, and it holds its metadata. */
  items(rules: Rules, list: NodeId): Promise<Hashes>;
  /** The specs of some entries of a list, and the metadata of some. */
  itemTexts(rules: Rules, list: NodeId, specs: number[], metadata: number[]): Promise<ItemTexts>;
  /** Null if the file is not text, or cannot be read. */
  fileText(rules: Rules, path: string): Promise<string | null>;
  packages(rules: Rules): Promise<Packages>;
}

export type Both<T> = [before: T, after: T];

/** A side with its rules. */
export interface Party {
  side: Side;
  rules: Rules;
}

/** Asks both logs at once, since each may have a worker to itself. */
export function askBoth<T>(
  parties: Both<Party>,
  ask: (party: Party, index: number) => Promise<T>,
): Promise<Both<T>> {
  return Promise.all([ask(parties[0], 0), ask(parties[1], 1)]);
}
