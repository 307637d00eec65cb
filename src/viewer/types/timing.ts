/** Plain data about where the time went. Times are milliseconds, and `startMs` counts from the build's start. */

import type { GapReason, WaitedFor } from "../../analysis/timing/critical-path.ts";

export type { GapReason, WaitedFor };

/** A project, evaluation, target or task, with the names around it. */
export interface Work {
  id: string;
  kind: "project" | "evaluation" | "target" | "task";
  /** The full path. */
  project: string;
  /** Empty if there is none. */
  framework: string;
  target: string | null;
  task: string | null;
  restore: boolean;
  /** The MSBuild node. 0 is the main process, outside any node. */
  node: number;
}

export interface PathStep extends Work {
  startMs: number;
  ms: number;
  waitedFor: WaitedFor;
}

/** A time on the path in which the log shows no work. */
export interface PathGap {
  startMs: number;
  ms: number;
  reason: GapReason;
}

/** The three parts add up to `totalMs`. */
export interface PathTotals {
  totalMs: number;
  dependencyMs: number;
  nodeWaitMs: number;
  gapMs: number;
}

export interface CriticalPath extends PathTotals {
  steps: PathStep[];
  gaps: PathGap[];
}

/** A part of the critical path at a glance: the restore, one project, a wait for a node, or many short parts. */
export interface Phase {
  kind: "restore" | "project" | "node" | "other";
  title: string;
  startMs: number;
  ms: number;
}

export interface NodeUse {
  /** How many MSBuild nodes did any work. */
  nodeCount: number;
  /** The share of those nodes' time that they worked, from 0 to 1. */
  busyShare: number;
}

export interface TimingSummary extends PathTotals, NodeUse {
  phases: Phase[];
  /** The longest steps of the critical path, longest first. */
  longestSteps: PathStep[];
  /** How often the clock was set back during the build. */
  clockJumps: number;
}

export interface TotalRow {
  /** The node of the longest run. */
  id: string;
  name: string;
  ms: number;
  count: number;
  longestMs: number;
}

export interface EvaluationRow extends TotalRow {
  /** With how many sets of global properties the project was built. */
  builds: number;
  /** The global properties that differ between its evaluations; and between its builds. */
  differences: string[];
  buildDifferences: string[];
}

export interface AnalyzerRow extends TotalRow {
  assembly: string;
}

interface ProfileRow extends TotalRow {
  kind: string;
  file: string;
  line: number;
  inclusiveMs: number;
}

export interface TimingRows {
  projects: TotalRow;
  targets: TotalRow;
  tasks: TotalRow;
  evaluations: EvaluationRow;
  analyzerAssemblies: TotalRow;
  analyzers: AnalyzerRow;
  generatorAssemblies: TotalRow;
  generators: AnalyzerRow;
  cppFiles: TotalRow;
  profile: ProfileRow;
  checks: TotalRow;
}

export type TableName = keyof TimingRows;

export interface TimingTable<Row> {
  /** Of all rows, also those past the limit. For analyzers and generators it is the compiler's own total. */
  totalMs: number;
  rowCount: number;
  /** Slowest first. */
  rows: Row[];
}

/** One of the nodes behind a row of a table. */
export interface Run {
  id: string;
  ms: number;
  /** Null for what belongs to the whole build. */
  work: Work | null;
  /** For an evaluation, its values of the global properties that differ. */
  properties?: [name: string, value: string][];
}

export interface TimeRange {
  from: number;
  to: number;
}

export interface TimelineOutline {
  totalMs: number;
  lanes: string[];
  /** How many nodes worked, on average, in each of many equal parts of the build. */
  parallelism: Float32Array;
}

/** The first three are a lane's rows. The others mark stretches of the lane. */
export type TrackName = "project" | "target" | "task" | "failed" | "hits" | "path" | "nodeWait";

export interface Block extends TimeRange {
  /** "many" stands for blocks that are too narrow to tell apart. */
  kind: Work["kind"] | "many";
  /** Only where there is room for it. */
  label?: string;
  /** The same for all blocks of one project file. */
  shade: number;
}

export interface TimelineRequest extends TimeRange {
  widthPx: number;
  firstLane: number;
  laneCount: number;
}

export interface TimelineWindow {
  firstLane: number;
  lanes: Record<TrackName, Block[]>[];
  hasHits: boolean;
}

/** From its start to its end, waiting included. */
export interface Extent extends TimeRange {
  id: string;
  lane: number;
  title: string;
}

export interface SpanDetails extends Extent {
  work: Work;
  selfMs: number;
  failed: boolean;
  unfinished: boolean;
  /** For a project, the one that asked for it. */
  parent?: Extent;
  /** For a project, the longest of those that it asked for, and the number of all. */
  children: Extent[];
  childCount: number;
}

export interface RangeSummary extends NodeUse {
  workMs: number;
  /** Slowest first. */
  projects: TotalRow[];
  tasks: TotalRow[];
}
