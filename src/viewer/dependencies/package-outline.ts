/** A project's packages as a tree. */

import type {
  Dependency,
  FrameworkAssets,
  Library,
  ProjectAssets,
} from "../../analysis/dependencies/assets-file.ts";
import { unfold } from "../../analysis/dependencies/unfold.ts";
import { isAsRequested } from "../../analysis/dependencies/versions.ts";
import { fileName } from "../../format/paths.ts";
import { holdsAll } from "../loose-match.ts";
import type { OutlineRow, PackageUse } from "../types/dependencies.ts";

const NOTHING: Dependency[] = [];

/** With words, only the ways to what holds them all, and the contents of those packages. */
export function packageOutline(assets: ProjectAssets, words: string[]): OutlineRow[] {
  const test = words.length > 0 ? holdsAll(words) : undefined;
  const rows = [...frameworkRows(assets, test), ...restoreRows(assets, test)];
  if (test && rows.length === 0) return [];
  const { project, file } = assets;
  return [{ depth: 0, kind: "project", text: fileName(project), detail: project, file }, ...rows];
}

type Test = ((text: string) => boolean) | undefined;

/** Frameworks with the same tree share it. */
function frameworkRows({ frameworks }: ProjectAssets, test: Test): OutlineRow[] {
  const trees = new Map<string, { names: string[]; rows: OutlineRow[] }>();
  for (const framework of frameworks) {
    const rows = [...centralRows(framework, test), ...dependencyRows(framework, test)];
    if (test && rows.length === 0) continue;
    const key = frameworks.length > 1 ? JSON.stringify(rows) : "";
    if (!trees.has(key)) trees.set(key, { names: [], rows });
    trees.get(key)!.names.push(framework.framework);
  }
  return [...trees.values()].flatMap(({ names, rows }): OutlineRow[] => [
    { depth: 1, kind: "folder", text: names.join(", "), detail: rows.length > 0 ? undefined : "no packages" },
    ...rows,
  ]);
}

function centralRows({ centralVersions }: FrameworkAssets, test: Test): OutlineRow[] {
  const rows = centralVersions
    .map(({ name, requested }): OutlineRow => ({ depth: 3, kind: "item", text: `${name} ${requested}` }))
    .filter(({ text }) => !test || test(text));
  if (rows.length === 0) return [];
  return [{ depth: 2, kind: "folder", text: "Central package versions", isFolded: true }, ...rows];
}

function dependencyRows({ direct, libraries }: FrameworkAssets, test: Test): OutlineRow[] {
  const libraryOf = (dependency: Dependency) => libraries.get(dependency.name.toLowerCase());
  const below = (dependency: Dependency) => libraryOf(dependency)?.dependencies ?? NOTHING;
  const filesOf = (dependency: Dependency) => matchingContents(dependency, libraryOf(dependency), test!);
  const isMatch =
    test && ((each: Dependency) => test(searchText(each, libraryOf(each))) || filesOf(each).length > 0);
  const listed = new Set<Library | undefined>();
  return unfold<Dependency>(direct, below, isMatch).flatMap(({ branch, depth, isRepeat }) => {
    const library = libraryOf(branch);
    const row = dependencyRow(branch, library, depth + 2);
    if (isRepeat && below(branch).length > 0) row.badges!.push("repeated");
    if (!isMatch?.(branch) || listed.has(library)) return row;
    listed.add(library);
    return [row, ...contentRows(filesOf(branch), depth + 3)];
  });
}

function searchText({ name, requested }: Dependency, library: Library | undefined): string {
  return `${name} ${library?.version ?? ""} ${requested}`;
}

function matchingContents(dependency: Dependency, library: Library | undefined, test: NonNullable<Test>) {
  const text = searchText(dependency, library);
  return (library?.contents ?? [])
    .map(([group, files]) => ({ group, files: files.filter((file) => test(`${text} ${file}`)) }))
    .filter(({ files }) => files.length > 0);
}

function contentRows(contents: { group: string; files: string[] }[], depth: number): OutlineRow[] {
  return contents.flatMap(({ group, files }): OutlineRow[] => [
    { depth, kind: "folder", text: group },
    ...files.map((text): OutlineRow => ({ depth: depth + 1, kind: "message", text })),
  ]);
}

function dependencyRow(dependency: Dependency, library: Library | undefined, depth: number): OutlineRow {
  const { name, requested } = dependency;
  const badges = "isImplicit" in dependency && dependency.isImplicit ? ["implicit"] : [];
  const detail = requested ? `requested ${requested}` : undefined;
  if (!library) return { depth, kind: "warning", text: name, detail, badges: [...badges, "not resolved"] };
  if (library.projectPath) return { depth, kind: "project", text: library.name, badges };
  const text = `${library.name} ${library.version}`;
  const isPlain = requested === library.version;
  if (requested && !isAsRequested(requested, library.version)) badges.push("other version");
  return { depth, kind: "item", text, detail: isPlain ? undefined : detail, badges };
}

function restoreRows({ packageFolders, diagnostics }: ProjectAssets, test: Test): OutlineRow[] {
  const folders = packageFolders.map((text): OutlineRow => ({ depth: 2, kind: "message", text }));
  const problems = diagnostics.map(({ isError, code, message }): OutlineRow => ({
    depth: 2,
    kind: isError ? "error" : "warning",
    text: `${code}: ${message}`,
  }));
  const section = (title: string, all: OutlineRow[]): OutlineRow[] => {
    const rows = all.filter(({ text }) => !test || test(text));
    return rows.length > 0 ? [{ depth: 1, kind: "folder", text: title }, ...rows] : [];
  };
  return [...section("Package folders", folders), ...section("Restore diagnostics", problems)];
}

/** The uses of one package, under a heading for each version. */
export function usesOutline(uses: PackageUse[]): OutlineRow[] {
  return uses.flatMap(({ name, version, project, framework, requested, via }, i): OutlineRow[] => {
    const detail =
      requested === null ? `through ${via.join(" → ") || "the restore"}` : `requests ${requested}`;
    const row: OutlineRow = {
      depth: 1,
      kind: "project",
      text: fileName(project),
      badges: [framework],
      detail,
    };
    return uses[i - 1]?.version === version
      ? [row]
      : [{ depth: 0, kind: "item", text: `${name} ${version}` }, row];
  });
}
