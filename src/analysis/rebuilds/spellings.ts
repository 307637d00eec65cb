import { pushTo } from "../../format/collections.ts";
import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { itemGroupsOf } from "../../model/projects.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";
import { cppProjects } from "../cpp-tasks.ts";
import { specsOf } from "../tasks.ts";

const ITEM_TYPES = new Set(["ClInclude", "ClCompile", "CustomBuild", "ResourceCompile", "Midl"]);

type Listed = [folder: string, spec: string];

/** File tracking keeps paths in capitals. This gives them back as the projects spell them, where one does. */
export class Spellings {
  readonly #log: BuildLog;
  readonly #known = new Map<string, string>();
  /** By file name in lower case. */
  #listed: Map<string, Listed[]> | undefined;

  constructor(log: BuildLog) {
    this.#log = log;
  }

  learn(paths: string[]): void {
    for (const path of paths) this.#known.set(fileKey(path), path);
  }

  of(path: string): string {
    const key = fileKey(path);
    if (path !== "" && !this.#known.has(key)) {
      this.#listed ??= listFiles(this.#log);
      const namesakes = this.#listed.get(fileName(path).toLowerCase()) ?? [];
      this.learn([path, ...namesakes.map(([folder, spec]) => fullPath(folder, spec))]);
    }
    return this.#known.get(key) ?? path;
  }
}

function listFiles(log: BuildLog): Map<string, Listed[]> {
  const folderOfGroup = new Map<NodeId, string>();
  for (const project of cppProjects(log)) {
    const groups = itemGroupsOf(log, project).filter((group) => ITEM_TYPES.has(log.name(group)));
    for (const group of groups) folderOfGroup.set(group, baseFolderOf(log, project));
  }
  const listed = new Map<string, Listed[]>();
  for (const [group, folder] of folderOfGroup) {
    for (const spec of specsOf(log, group)) pushTo(listed, fileName(spec).toLowerCase(), [folder, spec]);
  }
  return listed;
}
