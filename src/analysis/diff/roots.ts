/** Finds the folder in each build that stands for the same checkout. One log alone cannot say which it is. */

import { pushTo } from "../../format/collections.ts";
import { ROOT_FOLDER } from "./normalise.ts";
import type { Both, NamedFolder, Survey } from "./side.ts";

type Path = string[];

const MAX_NAMESAKES = 8;
const split = (path: string): Path => path.split("/");
const same = (a: string | undefined, b: string | undefined) => a?.toLowerCase() === b?.toLowerCase();

function commonStart(paths: Path[]): Path {
  const [first = []] = paths;
  let length = 0;
  while (length < first.length && paths.every((path) => same(path[length], first[length]))) length++;
  return first.slice(0, length);
}

/** What is left of two paths without the end that they share. */
function differingStarts(a: Path, b: Path): Both<Path> {
  let shared = 0;
  while (shared < Math.min(a.length, b.length) && same(a.at(-1 - shared), b.at(-1 - shared))) shared++;
  return [a.slice(0, a.length - shared), b.slice(0, b.length - shared)];
}

/** Projects of one name vote for the two folders under which their paths are the same. */
function alignedStarts([before, after]: Both<Survey>): Both<Path> | undefined {
  const nameOf = (path: Path) => path.at(-1)!.toLowerCase();
  const byName = new Map<string, Path[]>();
  for (const path of before.projects.map(split)) pushTo(byName, nameOf(path), path);
  const votes = new Map<string, { starts: Both<Path>; count: number }>();
  for (const path of after.projects.map(split)) {
    for (const namesake of byName.get(nameOf(path))?.slice(0, MAX_NAMESAKES) ?? []) {
      const starts = differingStarts(namesake, path);
      const key = JSON.stringify(starts).toLowerCase();
      votes.set(key, { starts, count: (votes.get(key)?.count ?? 0) + 1 });
    }
  }
  const depth = (starts: Both<Path>) => starts[0].length + starts[1].length;
  return [...votes.values()].sort((a, b) => b.count - a.count || depth(a.starts) - depth(b.starts))[0]
    ?.starts;
}

/** The folders of the files that lie under `start`, relative to it. */
function foldersUnder(start: Path, files: string[]): Path[] {
  return files
    .map(split)
    .filter((path) => start.every((part, index) => same(part, path[index])))
    .map((path) => path.slice(start.length, -1));
}

function rootsOf(surveys: Both<Survey>): Both<NamedFolder[]> {
  const starts = alignedStarts(surveys);
  if (!starts) {
    const own = ({ projects }: Survey): NamedFolder[] => [
      [ROOT_FOLDER, commonStart(foldersUnder([], projects)).join("/")],
    ];
    return [own(surveys[0]), own(surveys[1])];
  }
  // Imports such as Directory.Build.props show that the checkout starts above the projects.
  const inside = surveys.flatMap(({ projects, imports }, index) =>
    foldersUnder(starts[index], [
      ...projects,
      ...imports.filter((path) => /\/Directory\.[^/]*$/i.test(path)),
    ]),
  );
  const shared = commonStart(inside);
  const named = (start: Path): NamedFolder[] => {
    const root: NamedFolder = [ROOT_FOLDER, [...start, ...shared].join("/")];
    // The folders above the root are spelled alike up to `start`, and the build may reach into them.
    const above: NamedFolder = [ROOT_FOLDER + "/..".repeat(shared.length), start.join("/")];
    return shared.length > 0 && starts.every((each) => each.length > 1) ? [root, above] : [root];
  };
  return [named(starts[0]), named(starts[1])];
}

/** Each log's own folders, the root first. */
export function foldersOf(surveys: Both<Survey>): Both<NamedFolder[]> {
  const roots = rootsOf(surveys);
  const all = (index: number) => [roots[index][0], ...surveys[index].folders, ...roots[index].slice(1)];
  return [all(0), all(1)];
}
