/** The packages of a build, from its embedded assets files. Each file is parsed once, when first needed. */

import { decodeBulk } from "../../format/bulk-text.ts";
import { pushTo } from "../../format/collections.ts";
import { BinlogError } from "../../format/errors.ts";
import { fileName, pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { EmbeddedFiles, SourceFile } from "../../model/embedded-files.ts";
import type { NodeId } from "../../model/node-table.ts";
import { frameworkOf, isTemporaryProject, propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { sortByText } from "../../model/sort-by-text.ts";
import { fileKey } from "../copies/files.ts";
import {
  isAssetsFile,
  parseAssets,
  type FrameworkAssets,
  type Library,
  type LibraryPool,
  type ProjectAssets,
} from "./assets-file.ts";

export interface BuildPackages {
  /** By file name. */
  projects: ProjectAssets[];
  /** How many assets files the log holds, wanted or not. */
  fileCount: number;
  /** A sentence for each file that could not be read. */
  problems: string[];
}

interface Options {
  /** Chooses projects by path. The files of the others are not even inflated, where the log says whose they are. */
  wanted?(project: string): boolean;
  /** Awaited after each file. */
  pause?(): Promise<void>;
}

const createCache = () => ({
  pool: new Map() as LibraryPool,
  parsed: new Map<string, Promise<ProjectAssets | string>>(),
});

export async function readPackages(
  log: BuildLog,
  files: EmbeddedFiles,
  { wanted, pause }: Options = {},
): Promise<BuildPackages> {
  const assetsFiles = (await files.list()).filter((file) => isAssetsFile(file.path));
  const { pool, parsed } = log.memo(createCache);
  const projects: ProjectAssets[] = [];
  const problems: string[] = [];
  for (const file of assetsFiles) {
    const owners = wanted && log.memo(projectsByAssetsFile).get(pathKey(file.path));
    if (owners && !owners.some(wanted)) continue;
    if (!parsed.has(file.path)) parsed.set(file.path, readAssets(files, file, pool));
    const assets = await parsed.get(file.path)!;
    if (typeof assets === "string") problems.push(assets);
    else if (!wanted || wanted(assets.project)) projects.push(assets);
    await pause?.();
  }
  const sorted = sortByText(projects, ({ project }) => fileName(project));
  return { projects: sorted, fileCount: assetsFiles.length, problems };
}

/** It goes past the cache of embedded files, which hundreds of these would only flush. */
async function readAssets(
  files: EmbeddedFiles,
  file: SourceFile,
  pool: LibraryPool,
): Promise<ProjectAssets | string> {
  try {
    // NuGet writes UTF-8, which spares guessing at the encoding of many megabytes.
    const text = decodeBulk(await files.readUncached(file), new TextDecoder());
    return parseAssets(file.path, text, pool);
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof BinlogError)) throw error;
    return `${file.path} was left out, because it could not be read: ${error.message}`;
  }
}

/** Projects in one folder can share a file. */
function projectsByAssetsFile(log: BuildLog): Map<string, string[]> {
  const owners = new Map<string, string[]>();
  for (const evaluation of log.all(Role.evaluation)) {
    const file = propertyOf(log, evaluation, "ProjectAssetsFile");
    if (file) pushTo(owners, pathKey(file), log.name(evaluation));
  }
  return owners;
}

/** The groups of projects that restore into one file, and so overwrite each other's packages. */
export function projectsSharingAssets(log: BuildLog): string[][] {
  return [...log.memo(projectsByAssetsFile).values()]
    .map((owners) => owners.filter((path) => !isTemporaryProject(path)))
    .map((owners) => [...new Map(owners.map((path) => [pathKey(path), path])).values()])
    .filter((owners) => owners.length > 1);
}

/** Gives a shortest chain from one of the project's own references down to a library. Empty if there is none. */
export function chainsOf({ direct, libraries }: FrameworkAssets): (name: string) => Library[] {
  const parents = new Map<Library, Library | undefined>();
  const reach = (dependency: string, parent?: Library) => {
    const library = libraries.get(dependency.toLowerCase());
    if (library && !parents.has(library)) parents.set(library, parent);
  };
  for (const dependency of direct) reach(dependency.name);
  // A map's iterator also visits what is added on the way, so it serves as the queue.
  for (const library of parents.keys()) for (const { name } of library.dependencies) reach(name, library);
  return (name) => {
    const chain: Library[] = [];
    for (let at = libraries.get(name.toLowerCase()); at && parents.has(at); at = parents.get(at))
      chain.push(at);
    return chain.toReversed();
  };
}

/** The package that gave a project one of its files, with the way there as text. */
export async function packageChainTo(log: BuildLog, files: EmbeddedFiles, project: NodeId, path: string) {
  const wanted = (candidate: string) => fileKey(candidate) === fileKey(log.name(project));
  const [assets] = (await readPackages(log, files, { wanted })).projects;
  const chain = assets ? chainToFile(assets, path, frameworkOf(log, project)) : [];
  const owner = chain.at(-1);
  if (!owner) return undefined;
  return { owner, project: assets.project, text: describeChain(assets.project, chain) };
}

export function describeChain(project: string, chain: Library[]): string {
  const names = chain.map(({ name, version, projectPath }) => (projectPath ? name : `${name} ${version}`));
  return [fileName(project), ...names].join(" → ");
}

/** The chain to the package that a file on the build machine belongs to. Empty if it is no package's. */
function chainToFile(assets: ProjectAssets, path: string, framework = ""): Library[] {
  const key = `/${pathKey(path)}`;
  const named = assets.frameworks.filter((each) => each.framework.split("/")[0] === framework);
  for (const each of named.length > 0 ? named : assets.frameworks) {
    for (const { name, version, projectPath } of each.libraries.values()) {
      if (!projectPath && key.includes(`/${name}/${version}/`.toLowerCase())) return chainsOf(each)(name);
    }
  }
  return [];
}
