/** Plain data about packages, assembly resolution and graphs. */

import type { ReportRow } from "./search.ts";

/** A project for one framework, and the node that the answer was read from. */
export interface ProjectPlace {
  id: string;
  project: string;
  framework: string;
}

export interface PackageSummary {
  name: string;
  /** The lowest first. */
  versions: string[];
  projectCount: number;
  /** Projects disagree on the version, and a project file could settle it. */
  isMisaligned: boolean;
}

export interface PackageList {
  packages: PackageSummary[];
  /** The paths of the projects that have an assets file. */
  projects: string[];
  notes: string[];
}

export interface PackageUse {
  name: string;
  version: string;
  project: string;
  framework: string;
  /** What the project itself asks for; null if only its dependencies do. */
  requested: string | null;
  /** The projects and packages between the project and this package, on a shortest way. */
  via: string[];
}

export interface ConflictSide {
  version: string;
  fullName: string;
  path: string;
  wantedBy: { file: string; items: string[] }[];
}

export interface AssemblyConflict extends ProjectPlace {
  assembly: string;
  /** The warning's code, or null if MSBuild settled it silently. */
  code: string | null;
  reason: "primary" | "higherVersion" | "arbitrary" | "unknown";
  winner: ConflictSide;
  loser: ConflictSide;
}

export interface UnresolvedReference extends ProjectPlace {
  name: string;
  /** The project names it. Otherwise the items in `requiredBy` depend on it. */
  primary: boolean;
  requiredBy: string[];
  tried: string[];
}

export interface SearchPathUse {
  path: string;
  /** How many tasks were given it, and how many references it found for them. */
  tasks: number;
  found: number;
}

export interface AssemblyResolution {
  tasks: ProjectPlace[];
  conflicts: AssemblyConflict[];
  unresolved: UnresolvedReference[];
  searchPaths: SearchPathUse[];
  notes: string[];
}

export interface OutlineRow extends ReportRow {
  /** Its children are hidden until asked for. */
  isFolded?: boolean;
}

export interface Outline {
  rows: OutlineRow[];
  notes: string[];
}

export type GraphKind = "projects" | "packages" | "targets";
export type GraphFormat = "svg" | "dot" | "mermaid";

export interface GraphRequest {
  kind: GraphKind;
  /** A project's name or path. Without it: the whole build, or for targets the first project. */
  project?: string;
  /** For targets, in place of `project`: the id of a project or evaluation, or of anything inside one. */
  id?: string;
  /** Keeps only this vertex and its neighbours, or all that it leads to and that leads to it. */
  around?: { key: string; extent: "neighbours" | "reachable" };
  /** Draws the edges that a longer way implies, too. */
  transitive?: boolean;
  /** Top to bottom, in place of left to right. */
  vertical?: boolean;
  /** Right to left, or bottom to top: what is needed comes first. */
  inverted?: boolean;
  /** Gives each height or each depth a layer. Without it, the layers keep the edges short. */
  layers?: "height" | "depth";
}

export interface GraphVertex {
  key: string;
  label: string;
  detail: string;
  /** Its node in the tree. */
  id: string | null;
  /** The longest chain of edges below it. */
  height: number;
  /** The longest chain of edges above it. */
  depth: number;
  /** The build did not run it. */
  idle: boolean;
  cycle: boolean;
  /** Its own time on the build's critical path. */
  criticalMs: number;
}

export interface GraphEdge {
  /** Places in the list of vertices. `from` needs `to`. */
  from: number;
  to: number;
  label: string;
  transitive: boolean;
  cycle: boolean;
  critical: boolean;
}

export interface GraphData {
  vertices: GraphVertex[];
  edges: GraphEdge[];
  /** Each is a round of vertices, whose last points at its first. */
  cycles: number[][];
  notes: string[];
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
  /** The label, shortened to fit. */
  text: string;
}

export interface GraphDrawing extends GraphData {
  width: number;
  height: number;
  /** For each vertex. */
  boxes: Box[];
  /** For each edge, its SVG path. Empty if it is hidden. */
  paths: string[];
}
