import { fileName, pathKey } from "../../format/paths.ts";
import type { Dependency, Library, ProjectAssets } from "./assets-file.ts";
import { Graph } from "./graph.ts";

/**
 * Each version of each package, over all frameworks, under the projects that ask for it. An edge's label is
 * the requested version. Among several projects the references between them are left to the project graph.
 */
export function packageGraphOf(projects: ProjectAssets[]): Graph {
  const graph = new Graph();
  const addProject = (path: string) => graph.add(pathKey(path), fileName(path), { detail: path });
  const add = ({ name, version, projectPath }: Library) =>
    projectPath
      ? addProject(projectPath)
      : graph.add(`${name}/${version}`.toLowerCase(), `${name} ${version}`);
  const isShown = (library: Library) => projects.length === 1 || !library.projectPath;
  for (const { project, frameworks } of projects) {
    for (const { direct, libraries } of frameworks) {
      const connect = (from: number, dependencies: Dependency[]) => {
        for (const { name, requested } of dependencies) {
          const library = libraries.get(name.toLowerCase());
          if (library && isShown(library))
            graph.connect(from, add(library), library.projectPath ? "" : requested);
        }
      };
      connect(addProject(project), direct);
      for (const library of libraries.values())
        if (isShown(library)) connect(add(library), library.dependencies);
    }
  }
  // A project that asks for no package would only be a loose box.
  const loose = new Set(projects.length > 1 ? projects.map(({ project }) => addProject(project)) : []);
  const isKept = (vertex: number) => !loose.has(vertex) || graph.edges[vertex].size > 0;
  return graph.part(new Set([...graph.vertices.keys()].filter(isKept)));
}
