/** The tasks of C++ projects, and the files that they are given and make. */

import { fileName } from "../format/paths.ts";
import type { BuildLog } from "../model/build-log.ts";
import type { ListedItem } from "../model/entries.ts";
import type { NodeId } from "../model/node-table.ts";
import { Role } from "../model/roles.ts";
import { baseFolderOf, fullPath } from "./copies/files.ts";
import { isSwitchedOff, itemsOfParameters, parameterPaths, parameterValues, tasksNamed } from "./tasks.ts";

/** MultiToolTask runs a compiler for each source, several at a time. */
export const CPP_COMPILERS = ["cl", "multitooltask"];

export interface Source {
  path: string;
  /** The object file comes first. Empty if the log does not tell. */
  made: string[];
  /** The further inputs that a custom build step declares. */
  inputs: string[];
}

export function isCppProject(log: BuildLog, project: NodeId): boolean {
  return log.name(project).slice(-8).toLowerCase() === ".vcxproj";
}

export function isTrackingOff(log: BuildLog): boolean {
  const compilers = tasksNamed(log, CPP_COMPILERS);
  return compilers.length > 0 && compilers.every((task) => isSwitchedOff(log, task, "TrackFileAccess"));
}

export function cppProjects(log: BuildLog): NodeId[] {
  return log.all(Role.project).filter((project) => isCppProject(log, project));
}

/** What a task makes of all its sources together, as a linker does. */
export function sharedOutputsOf(log: BuildLog, task: NodeId): string[] {
  const parameters = ["OutputFile", "ImportLibrary", "OutputManifestFile", "ResourceOutputFileName"];
  return parameters.flatMap((name) => parameterPaths(log, task, name));
}

/** A task's sources by their spec. A source is worked out when it is asked for, since most are up to date. */
export class TaskSources {
  readonly #log: BuildLog;
  readonly #task: NodeId;
  readonly #folder: string;
  readonly #items: Map<string, ListedItem>;
  readonly #parameters = new Map<string, string | undefined>();

  constructor(log: BuildLog, task: NodeId) {
    this.#log = log;
    this.#task = task;
    this.#folder = baseFolderOf(log, task);
    const items = itemsOfParameters(log, task, (name) => name === "Sources");
    this.#items = new Map(items.map((item) => [item.spec, item]));
  }

  get count(): number {
    return this.#items.size;
  }

  has(spec: string): boolean {
    return this.#items.has(spec);
  }

  get(spec: string): Source {
    const paths = (list: string) => {
      const entries = list.split(";").map((entry) => entry.trim());
      return entries.filter(Boolean).map((path) => fullPath(this.#folder, path));
    };
    const made = [this.#objectOf(spec), this.#headerOf(spec), this.#setting(spec, "Outputs")].flatMap(paths);
    return {
      path: fullPath(this.#folder, spec),
      made: made.length > 0 ? made : sharedOutputsOf(this.#log, this.#task),
      inputs: paths(this.#setting(spec, "AdditionalInputs")),
    };
  }

  #objectOf(spec: string): string {
    const name = this.#setting(spec, "ObjectFileName");
    return /[\\/]$/.test(name) ? `${name}${fileName(spec).replace(/\.\w*$/, "")}.obj` : name;
  }

  #headerOf(spec: string): string {
    const isCreated = this.#setting(spec, "PrecompiledHeader") === "Create";
    return isCreated ? this.#setting(spec, "PrecompiledHeaderOutputFile") : "";
  }

  /** CL is given its settings as parameters. The tasks that treat each source by itself read its metadata. */
  #setting(spec: string, name: string): string {
    if (!this.#parameters.has(name))
      this.#parameters.set(name, parameterValues(this.#log, this.#task, name)[0]);
    const item = this.#items.get(spec);
    return this.#parameters.get(name) ?? (item && this.#log.lists.find(item.metadata, name)) ?? "";
  }
}
