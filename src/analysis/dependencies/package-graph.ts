import { fileName, pathKey } from "../../format/paths.ts";
import type { Dependency, Library, ProjectAssets } from "./assets-file.ts";
import { Graph } from "./graph.ts";

/** The projects and each version of each package, over all frameworks. An edge's label is the requested version. */
export function packageGraphOf(projects: ProjectAssets[]): Graph {
  const graph = new Graph();
  const addProject = (path: string) => graph.add(pathKey(path), fileName(path), { detail: path });
  const indexes = new Map<Library, number>();
  const add = (library: Library) => {
    const { name, version, projectPath } = library;
    if (!indexes.has(library)) {
      const key = `${name}/${version}`.toLowerCase();
      indexes.set(library, projectPath ? addProject(projectPath) : graph.add(key, `${name} ${version}`));
    }
    return indexes.get(library)!;
  };
  // A project's own file says what it gets. What its users' files say of it is only their view.
  const described = new Set(projects.map(({ project }) => addProject(project)));
  for (const { project, frameworks } of projects) {
    for (const { direct, libraries } of frameworks) {
      const connect = (from: number, dependencies: Dependency[]) => {
        for (const { name, requested } of dependencies) {
          const library = libraries.get(name.toLowerCase());
          if (library) graph.connect(from, add(library), library.projectPath ? "" : requested);
        }
      };
      connect(addProject(project), direct);
      for (const library of libraries.values()) {
        if (!described.has(add(library))) connect(add(library), library.dependencies);
      }
    }
  }
  return graph;
}
