/** Compilations that fail because they get the same code twice. The compiler's errors name only one of the two. */

import { folderOf } from "../format/paths.ts";
import { Field, type Slot } from "../format/plans.ts";
import type { BuildLog } from "../model/build-log.ts";
import type { NodeId } from "../model/node-table.ts";
import { Flag, Folder } from "../model/roles.ts";
import { baseFolderOf, fileKey, fullPath } from "./copies/files.ts";
import { parameterPaths, tasksNamed } from "./tasks.ts";

export interface DoubledSources {
  task: NodeId;
  /**
   * "leftovers": what the SDK generated for another build. "attributes": a written file beside the generated one.
   * "emitted": what source generators saved in an earlier build.
   */
  kind: "leftovers" | "attributes" | "emitted";
  /** A file for "attributes", and otherwise a folder. */
  path: string;
}

const DUPLICATE_ATTRIBUTE = ["CS0579", "BC30663"];
const GENERATED_ATTRIBUTES = /\.Assembly(Info|Attributes)\.(cs|vb)$/i;
const WRITTEN_ATTRIBUTES = /AssemblyInfo\.(cs|vb)$/i;
const IN_OBJ = /[\\/]obj[\\/]/i;

export function findDoubledSources(log: BuildLog): DoubledSources[] {
  return tasksNamed(log, ["Csc", "Vbc"])
    .filter((task) => log.nodes.has(task, Flag.failed))
    .flatMap((task) => {
      const sources = parameterPaths(log, task, "Sources");
      return emittedFiles(log, task, sources) ?? doubledAttributes(log, task, sources) ?? [];
    });
}

/** The folder can hold written files too, so one of its sources must have an error. */
function emittedFiles(log: BuildLog, task: NodeId, sources: string[]): DoubledSources | undefined {
  const [path] = parameterPaths(log, task, "GeneratedFilesOutputPath");
  if (!path) return undefined;
  const emitted = new Set(sources.filter((source) => liesIn(path, source)).map(fileKey));
  const folder = baseFolderOf(log, task);
  const isEmitted = (file: string) => emitted.has(fileKey(fullPath(folder, file)));
  return errorFields(log, task, Field.file).some(isEmitted) ? { task, kind: "emitted", path } : undefined;
}

function doubledAttributes(log: BuildLog, task: NodeId, sources: string[]): DoubledSources | undefined {
  const codes = errorFields(log, task, Field.code);
  if (!codes.some((code) => DUPLICATE_ATTRIBUTE.includes(code))) return undefined;
  const [assembly = ""] = parameterPaths(log, task, "OutputAssembly");
  const isOwn = (source: string) => fileKey(folderOf(source)) === fileKey(folderOf(assembly));
  const others = sources.filter((source) => !isOwn(source));
  const leftover = others.find((source) => GENERATED_ATTRIBUTES.test(source) && IN_OBJ.test(source));
  if (leftover) return { task, kind: "leftovers", path: folderOf(leftover).slice(0, -1) };
  const generatesAny = sources.some((source) => isOwn(source) && WRITTEN_ATTRIBUTES.test(source));
  const written = others.find((source) => WRITTEN_ATTRIBUTES.test(source));
  return generatesAny && written ? { task, kind: "attributes", path: written } : undefined;
}

function errorFields(log: BuildLog, task: NodeId, field: Slot): string[] {
  return log.inFolder(task, Folder.errors).map((error) => log.record(error).text(field));
}

function liesIn(folder: string, path: string): boolean {
  return fileKey(path).startsWith(fileKey(folder)) && /[\\/]/.test(path.charAt(folder.length));
}
