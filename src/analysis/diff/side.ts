/**
 * What a comparison asks of each log. The logs may be in different workers, so it is all plain data,
 * and it goes from hashes down to text only where the hashes differ. Equal hashes mean equal content.
 * Different hashes may still turn out to be no difference.
 */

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

/** A project with one set of global properties, however often it was evaluated or asked for. */
export interface InstanceDigest {
  project: string;
  framework: string;
  restore: boolean;
  /** By lower-case name. Always normalised, since instances are paired by them. */
  globals: Map<string, string>;
  hasEvaluatedState: boolean;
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
  language: string;
  hasImports: boolean;
  hasGlobals: boolean;
  tools: Setting[];
  environment: Setting[];
  diagnostics: ComparedDiagnostic[];
  instances: InstanceDigest[];
  files: FileDigest[];
  /** Whether assets files are left out of `files`, as those of an earlier build. */
  hasOutdatedAssets: boolean;
  durationMs: number;
  times: Record<TimeKind, { name: string; ms: number; id: string }[]>;
}

/** A list of items, to be fetched with `items` if its hash differs. */
export interface ListDigest {
  id: string;
  hash: number;
}

export interface StepValue extends ListDigest {
  category: "parameter" | "property" | "command";
  name: string;
  /** Set if it is a single value. */
  text?: string;
}

/** A task, or with an empty name the target's own assignments. */
export interface Step {
  name: string;
  id: string;
  hash: number;
  values: StepValue[];
  hasOutputs: boolean;
  /** The lists of items that it output. */
  outputs: ListDigest[];
}

export interface TargetRun {
  name: string;
  id: string;
  state: "ran" | "failed" | "unfinished" | "up to date" | "skipped";
  steps: Step[];
}

/** The chosen sections of an instance. */
export interface Details {
  globals: Setting[];
  properties: Setting[];
  imports: Setting[];
  items: (ListDigest & { name: string })[];
  targets: TargetRun[];
  /** What targets did to these properties and item types, as `laterKey`s. */
  later: Set<string>;
}

/**
 * MSBuild may write down an evaluation's result after the first targets have run. So what targets
 * do in both builds can be in the evaluation of just one.
 */
export function laterKey(action: "set" | "add" | "remove", name: string, value: string): string {
  return `${action} ${name.toLowerCase()} ${value}`;
}

export interface Items {
  specs: string[];
  metadataHashes: number[];
}

export interface UsedPackage {
  project: string;
  framework: string;
  name: string;
  version: string;
  isDirect: boolean;
}

export interface Packages {
  /** The projects whose packages are known, each with its assets file. */
  projects: Map<string, Link>;
  used: UsedPackage[];
  problems: string[];
}

export interface Side {
  survey(): Promise<Survey>;
  digest(rules: Rules): Promise<Digest>;
  /** The hashes of an instance's sections, by key. An instance is known by its index in the digest. */
  sections(rules: Rules, instance: number): Promise<Map<number, number>>;
  details(rules: Rules, instance: number, sections: number[]): Promise<Details>;
  /** The items of a parameter or item type, or the arguments of a command line. */
  items(rules: Rules, id: string): Promise<Items>;
  metadata(rules: Rules, id: string, entries: number[]): Promise<Setting[][]>;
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
