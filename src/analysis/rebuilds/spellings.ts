import { pushTo } from "../../format/collections.ts";
import { fileName, folderOf } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { itemGroupsOf } from "../../model/projects.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";
import { specsOf } from "../tasks.ts";

const ITEM_TYPES = new Set(["ClInclude", "ClCompile", "CustomBuild", "ResourceCompile", "Midl"]);
/** More than any real path has. Each costs as much as the path is long. */
const MAX_FOLDERS = 64;

type Listed = [folder: string, spec: string];

/** File tracking keeps paths in capitals. This gives them back as the projects spell them, as far as one does. */
export class Spellings {
  readonly #log: BuildLog;
  readonly #projects: NodeId[];
  /** Files, and the folders above them. */
  readonly #known = new Map<string, string>();
  /** By file name in lower case. */
  #listed: Map<string, Listed[]> | undefined;

  constructor(log: BuildLog, projects: NodeId[]) {
    this.#log = log;
    this.#projects = projects;
  }

  learn(paths: string[]): void {
    for (const path of paths) {
      this.#known.set(fileKey(path), path);
      for (const folder of foldersAbove(path)) this.#known.set(fileKey(folder), folder);
    }
  }

  of(path: string): string {
    const key = fileKey(path);
    if (path !== "" && !this.#known.has(key)) {
      this.#listed ??= listFiles(this.#log, this.#projects);
      const namesakes = this.#listed.get(fileName(path).toLowerCase()) ?? [];
      this.#known.set(key, this.#inKnownFolder(path));
      this.learn(namesakes.map(([folder, spec]) => fullPath(folder, spec)));
    }
    return this.#known.get(key) ?? path;
  }

  #inKnownFolder(path: string): string {
    for (const folder of foldersAbove(path)) {
      const spelt = this.#known.get(fileKey(folder));
      if (spelt) return spelt + path.slice(folder.length);
    }
    return path;
  }
}

/** The nearest first, each with its last separator. */
function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  let folder = folderOf(path);
  while (folder !== "" && folders.length < MAX_FOLDERS) {
    folders.push(folder);
    folder = folderOf(folder.slice(0, -1));
  }
  return folders;
}

function listFiles(log: BuildLog, projects: NodeId[]): Map<string, Listed[]> {
  const folderOfGroup = new Map<NodeId, string>();
  for (const project of projects) {
    const groups = itemGroupsOf(log, project).filter((group) => ITEM_TYPES.has(log.name(group)));
    for (const group of groups) folderOfGroup.set(group, baseFolderOf(log, project));
  }
  const listed = new Map<string, Listed[]>();
  for (const [group, folder] of folderOfGroup) {
    for (const spec of specsOf(log, group)) pushTo(listed, fileName(spec).toLowerCase(), [folder, spec]);
  }
  return listed;
}
