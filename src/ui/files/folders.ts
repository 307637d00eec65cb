/** The rows of the folder tree. */

import type { EmbeddedFile } from "../../viewer/types/index.ts";
import type { DefinedTarget } from "../../viewer/types/sources.ts";
import { comparable } from "../text/comparable.ts";

export interface FileRow {
  kind: "folder" | "file" | "target";
  key: string;
  name: string;
  depth: number;
  /** The file's path, also for a target; for a folder, its own. */
  path: string;
  /** Undefined for a row that cannot have children. */
  expanded?: boolean;
  size?: number;
  line?: number;
}

interface Folder {
  name: string;
  path: string;
  /** Whether a project file lies anywhere below it. */
  hasProject: boolean;
  folders: Map<string, Folder>;
  files: { name: string; file: EmbeddedFile }[];
}

function newFolder(name: string, path: string): Folder {
  return { name, path, hasProject: false, folders: new Map(), files: [] };
}

export function folderTreeOf(files: EmbeddedFile[]): Folder {
  const root = newFolder("", "");
  for (const file of files) {
    // Each part keeps its separator, so that merged folders read as the path does.
    const parts = file.path.split(/(?<=[\\/])/);
    const isProject = /\.\w*proj$/i.test(file.path);
    let folder = root;
    for (const name of parts.slice(0, -1)) {
      const key = comparable(name);
      if (!folder.folders.has(key)) folder.folders.set(key, newFolder(name, folder.path + name));
      folder = folder.folders.get(key)!;
      folder.hasProject ||= isProject;
    }
    folder.files.push({ name: parts.at(-1)!, file });
  }
  return root;
}

const collator = new Intl.Collator("en", { numeric: true });
const byName = (a: { name: string }, b: { name: string }) => collator.compare(a.name, b.name);

/** The build's own folders come before the hundreds of files of packages and the SDK. */
const projectsFirst = (a: Folder, b: Folder) => Number(b.hasProject) - Number(a.hasProject) || byName(a, b);

/** A folder that holds only one other is merged with it. */
function merged(start: Folder): Folder {
  let folder = start;
  while (folder.files.length === 0 && folder.folders.size === 1) {
    const [only] = folder.folders.values();
    folder = { ...only, name: folder.name + only.name };
  }
  return folder;
}

/** Folders are open unless `closed` has their key. Files are open if `targets` has theirs. */
export function rowsOf(root: Folder, closed: Set<string>, targets: Map<string, DefinedTarget[]>): FileRow[] {
  const rows: FileRow[] = [];
  const stack: ({ folder: Folder; depth: number } | FileRow)[] = [{ folder: root, depth: -1 }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if ("kind" in next) {
      rows.push(next);
      for (const { name, line } of targets.get(next.key) ?? [])
        rows.push({
          kind: "target",
          key: `${next.key}:${line}:${name}`,
          name,
          depth: next.depth + 1,
          path: next.path,
          line,
        });
      continue;
    }
    const { folder, depth } = next;
    const expanded = !closed.has(folder.path);
    if (folder !== root)
      rows.push({ kind: "folder", key: folder.path, name: folder.name, depth, path: folder.path, expanded });
    if (!expanded) continue;
    for (const { name, file } of folder.files.toSorted(byName).toReversed()) {
      const isOpen = /(proj|\.props|\.targets|\.projitems)$/i.test(name) ? targets.has(file.path) : undefined;
      stack.push({ kind: "file", key: file.path, name, depth: depth + 1, ...file, expanded: isOpen });
    }
    for (const child of [...folder.folders.values()].toSorted(projectsFirst).toReversed())
      stack.push({ folder: merged(child), depth: depth + 1 });
  }
  return rows;
}
