/** Reads NuGet's project.assets.json, and keeps only what the analyses need. */

import { folderOf, resolvePath } from "../../format/paths.ts";

export interface Dependency {
  name: string;
  /** As a project file would write it: a bare version is a lower bound. */
  requested: string;
}

/** A package or referenced project, as one framework sees it. Equal ones are shared between projects. */
export interface Library {
  name: string;
  version: string;
  /** Set for a project, and empty for a package. */
  projectPath: string;
  dependencies: Dependency[];
  /** Paths inside the package, by asset group: compile, runtime, build, native and so on. */
  contents: [group: string, files: string[]][];
}

export interface FrameworkAssets {
  /** As the project names it, followed by "/runtime" if it was restored for one. */
  framework: string;
  /** What the project itself references. The SDK adds the implicit ones. */
  direct: (Dependency & { isImplicit: boolean })[];
  /** By lower-case name. */
  libraries: Map<string, Library>;
  centralVersions: Dependency[];
}

export interface ProjectAssets {
  project: string;
  /** The assets file's own path. */
  file: string;
  frameworks: FrameworkAssets[];
  packageFolders: string[];
  diagnostics: { isError: boolean; code: string; message: string }[];
}

/** Hundreds of projects list the same few libraries. */
export type LibraryPool = Map<string, Library>;

export function restoreErrorOf({ diagnostics }: ProjectAssets): string | undefined {
  return diagnostics.find(({ isError }) => isError)?.message;
}

export function hasFailedRestore(assets: ProjectAssets): boolean {
  return restoreErrorOf(assets) !== undefined;
}

/** For a project that NuGet cannot read, it writes a file with nothing but the error. */
export function isUnread(assets: ProjectAssets): boolean {
  return assets.frameworks.length === 0 && hasFailedRestore(assets);
}

export function isAssetsFile(path: string): boolean {
  return /\.assets\.json$/i.test(path);
}

type Json = Record<string, unknown>;

const objectOf = (value: unknown): Json => (typeof value === "object" && value ? (value as Json) : {});
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const textOf = (value: unknown): string => (typeof value === "string" ? value : "");

/** Throws a SyntaxError if the text is not an assets file. */
export function parseAssets(file: string, text: string, pool: LibraryPool): ProjectAssets {
  const root = objectOf(JSON.parse(text));
  if (!root.targets) throw new SyntaxError('it has no "targets"');
  const project = textOf(objectOf(objectOf(root.project).restore).projectPath) || file;
  const frameworks = Object.entries(objectOf(root.targets)).map(([target, entries]) => ({
    ...declarationsOf(root, target),
    libraries: librariesOf(objectOf(entries), objectOf(root.libraries), project, pool),
  }));
  const diagnostics = listOf(root.logs)
    .map(objectOf)
    .map(({ level, code, message }) => ({
      isError: level === "Error",
      code: textOf(code),
      message: textOf(message),
    }));
  return {
    project,
    file,
    frameworks,
    packageFolders: Object.keys(objectOf(root.packageFolders)),
    diagnostics,
  };
}

function declarationsOf(root: Json, target: string): Omit<FrameworkAssets, "libraries"> {
  const [moniker, runtime] = target.split("/");
  const declared = objectOf(objectOf(root.project).frameworks);
  const key = [moniker, shortFramework(moniker)].find((name) => Object.hasOwn(declared, name));
  const all = Object.values(declared);
  const section = objectOf(key === undefined ? all.length === 1 && all[0] : declared[key]);
  const packages = new Map(
    Object.entries(objectOf(section.dependencies)).map(([name, value]) => [
      name.toLowerCase(),
      objectOf(value),
    ]),
  );
  // Only these lines, such as "Name >= 1.0.0", name the referenced projects too. Their names can have spaces.
  const direct = listOf(objectOf(root.projectFileDependencyGroups)[moniker]).map((line) => {
    const [name, ...range] = textOf(line).split(/ (?=[<>]=? )/);
    const declaration = packages.get(name.toLowerCase());
    const requested = plainRange(textOf(declaration?.version) || range.join(" "));
    return { name, requested, isImplicit: declaration?.autoReferenced === true };
  });
  const alias = textOf(section.targetAlias) || shortFramework(moniker);
  return {
    framework: runtime ? `${alias}/${runtime}` : alias,
    direct,
    centralVersions: dependenciesOf(section.centralPackageVersions),
  };
}

/** Files before version 4 name a framework as ".NETStandard,Version=v2.0" in one place and briefly in another. */
function shortFramework(moniker: string): string {
  const parts = /^\.?([^,]+),Version=v([\d.]+)$/i.exec(moniker);
  if (!parts) return moniker;
  const family = parts[1].toLowerCase();
  const version = parts[2];
  if (family === "netframework") return `net${version.replaceAll(".", "")}`;
  return family === "netcoreapp" && parseInt(version) >= 5 ? `net${version}` : family + version;
}

function plainRange(range: string): string {
  return /^(?:\[([^,]+), ?\)|>= (\S+))$/.exec(range)?.slice(1).join("") ?? range;
}

function dependenciesOf(value: unknown): Dependency[] {
  return Object.entries(objectOf(value)).map(([name, range]) => ({
    name,
    requested: plainRange(textOf(range)),
  }));
}

function librariesOf(entries: Json, details: Json, project: string, pool: LibraryPool): Map<string, Library> {
  const libraries = new Map<string, Library>();
  for (const [key, value] of Object.entries(entries)) {
    const entry = objectOf(value);
    const projectPath =
      entry.type === "project"
        ? resolvePath(folderOf(project), textOf(objectOf(details[key]).msbuildProject) || key)
        : "";
    const identity = key + projectPath + JSON.stringify(entry);
    let library = pool.get(identity);
    if (!library) pool.set(identity, (library = libraryOf(key, entry, projectPath)));
    libraries.set(library.name.toLowerCase(), library);
  }
  return libraries;
}

function libraryOf(key: string, entry: Json, projectPath: string): Library {
  const [name, version = ""] = key.split("/");
  // A project's files are placeholders, and so is "_._", which marks an empty folder.
  const groups = projectPath ? [] : Object.entries(entry).filter(([group]) => group !== "dependencies");
  const contents: Library["contents"] = groups.map(([group, files]) => [
    group,
    Array.isArray(files)
      ? files.map(textOf)
      : Object.keys(objectOf(files)).filter((file) => !file.endsWith("_._")),
  ]);
  return {
    name,
    version,
    projectPath,
    dependencies: dependenciesOf(entry.dependencies),
    contents: contents.filter(([, files]) => files.length > 0),
  };
}
