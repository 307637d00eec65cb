import { resolutionTasks } from "../../analysis/dependencies/references.ts";
import { fileName, pathKey } from "../../format/paths.ts";
import { resolveId } from "../../model/ids.ts";
import { Role } from "../../model/roles.ts";
import { sortByText } from "../../model/sort-by-text.ts";
import { holdsAll } from "../loose-match.ts";
import type { CurrentSession, Session } from "../session.ts";
import type {
  AssemblyResolution,
  GraphData,
  GraphDrawing,
  GraphFormat,
  GraphRequest,
  Outline,
  PackageList,
  PackageUse,
  ProjectPlace,
} from "../types/dependencies.ts";
import type { Finding } from "../types/findings.ts";
import { buildResolution } from "./assemblies.ts";
import { resolutionOutline, taskOutline } from "./assembly-outline.ts";
import { projectPlaceOf } from "./context.ts";
import { findingsOf } from "./findings.ts";
import { dotOf, mermaidOf, svgOf } from "./graph-export.ts";
import { drawGraph } from "./graph-layout.ts";
import { graphFor } from "./graphs.ts";
import { packageOutline, usesOutline } from "./package-outline.ts";
import { packageListOf, packageUsesOf, restoredNamed, restoredProjects } from "./packages.ts";
import { relatedTargetsOf } from "./related-targets.ts";
import { targetOwnersOf } from "./target-choice.ts";

/** Packages, assembly resolution, and the graphs. A `project` is a path, a name, or a part of a path. */
export class DependenciesApi {
  readonly #session: CurrentSession;

  constructor(session: CurrentSession) {
    this.#session = session;
  }

  findings(): Promise<Finding[]> {
    return this.#run(findingsOf);
  }

  packages(project?: string): Promise<PackageList> {
    return this.#run(async (session) => packageListOf(await restoredNamed(session, project)));
  }

  /** A row for each package, project and framework. `name` keeps the packages whose name holds it. */
  packageUses(name = "", project?: string): Promise<PackageUse[]> {
    return this.#run(async (session) => {
      const { projects } = await restoredNamed(session, project);
      return packageUsesOf(projects, holdsAll([name]));
    });
  }

  /** Each version of one package, with the projects that get it and the way that it reaches them. */
  packageReasons(name: string): Promise<Outline> {
    return this.#run(async (session) => {
      const { projects } = await restoredProjects(session);
      const uses = packageUsesOf(projects, (each) => each.toLowerCase() === name.toLowerCase());
      return { rows: usesOutline(uses), notes: [] };
    });
  }

  /** Words prune the tree to the ways that reach them. */
  packageTree(project: string, words: string[] = []): Promise<Outline> {
    return this.#run(async (session) => {
      const { projects, notes } = await restoredNamed(session, project);
      return { rows: projects.flatMap((assets) => packageOutline(assets, words)), notes };
    });
  }

  /** The tree of the project at or around a node. */
  packageTreeAt(id: string): Promise<Outline> {
    return this.#run(async (session) => {
      const key = this.projectKey(id);
      const { projects, notes } = await restoredProjects(session, (path) => pathKey(path) === key);
      return { rows: projects.flatMap((assets) => packageOutline(assets, [])), notes };
    });
  }

  resolution(): Promise<AssemblyResolution> {
    return this.#run(buildResolution);
  }

  /** The references of the ResolveAssemblyReference task at or around a node. Without one, the build's problems. */
  resolutionTree(id?: string): Promise<Outline> {
    return this.#run(async (session) => {
      const { log } = session;
      const ref = id === undefined ? undefined : resolveId(log, id);
      const task = ref && log.enclosing(ref.node, Role.task);
      return task ? taskOutline(log, task) : resolutionOutline(await buildResolution(session));
    });
  }

  /** What can be chosen for `resolutionTree`, or for a graph of targets. */
  choices(subject: "assemblies" | "targets"): ProjectPlace[] {
    const { log } = this.#session();
    const nodes =
      subject === "assemblies" ? resolutionTasks(log) : targetOwnersOf(log).map(({ node }) => node);
    return sortByText(
      nodes.map((node) => projectPlaceOf(log, node)),
      ({ project }) => fileName(project),
    );
  }

  /** The vertex key of the project at or around a node. */
  projectKey(id: string): string {
    const { log } = this.#session();
    const ref = resolveId(log, id);
    return ref ? pathKey(projectPlaceOf(log, ref.node).project) : "";
  }

  /** What the target with this id depends on and hooks into, and the reverse. */
  relatedTargets(id: string): Promise<Outline> {
    return this.#run(async (session) => {
      const ref = resolveId(session.log, id);
      return ref ? relatedTargetsOf(session, ref.node) : { rows: [], notes: [] };
    });
  }

  graph(request: GraphRequest): Promise<GraphData> {
    return this.#run((session) => graphFor(session, request));
  }

  async drawing(request: GraphRequest): Promise<GraphDrawing> {
    return drawGraph(await this.graph(request), request);
  }

  async exportGraph(request: GraphRequest, format: GraphFormat): Promise<string> {
    if (format === "svg") return svgOf(await this.drawing(request));
    const graph = await this.graph(request);
    const edges = graph.edges.filter((edge) => request.transitive || !edge.transitive);
    return (format === "dot" ? dotOf : mermaidOf)({ ...graph, edges }, request);
  }

  #run<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const session = this.#session();
    return session.whileStill(() => work(session));
  }
}
