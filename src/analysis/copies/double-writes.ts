/** Files that got their content from more than one place. */

import { pushTo } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { isTemporaryProject } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { instanceOf } from "../../model/targets.ts";
import { compilerOutputs, type CompilerOutput } from "../compilers.ts";
import type { Steps } from "../steps.ts";
import { chainOf, type Copies, type Copy, type CopyKind } from "./copies.ts";
import { fileKey } from "./files.ts";

export interface Writer {
  node: NodeId;
  kind: CopyKind | "compile";
  /** The copied file, or the compiled project. */
  source: string;
}

export interface DoubleWrite {
  destination: string;
  /** One for each distinct source, in the order of their last writes. */
  writers: Writer[];
  /** The sources are all copies of one file, so it does not matter which wins. */
  sameOrigin: boolean;
}

export function* findDoubleWrites(log: BuildLog, copies: Copies): Steps<DoubleWrite[]> {
  const compiled = new Map<string, CompilerOutput[]>();
  for (const output of log.memo(compilerOutputs)) pushTo(compiled, fileKey(output.path), output);
  const suspects = new Set(compiled.keys());
  for (const [key, incoming] of copies.incoming) if (incoming.length > 1) suspects.add(key);

  const found: DoubleWrite[] = [];
  for (const key of suspects) {
    const copied = distinctCopies(copies.incoming.get(key) ?? []);
    const built = distinctCompilations(log, compiled.get(key) ?? []);
    if (copied.length + built.length < 2) continue;
    const origins = new Set(copied.map((copy) => fileKey(chainOf(copies, copy).at(-1)!.source)));
    found.push({
      destination: copied[0]?.destination ?? compiled.get(key)![0].path,
      writers: [...copied, ...built].sort((a, b) => a.node - b.node),
      sameOrigin: built.length === 0 && origins.size === 1,
    });
    yield;
  }
  return found.sort((a, b) => (a.destination < b.destination ? -1 : 1));
}

export function compilersOf({ writers }: DoubleWrite): NodeId[] {
  return writers.flatMap(({ node, kind }) => (kind === "compile" ? node : []));
}

function distinctCopies(copies: Copy[]): Copy[] {
  const performed = copies.filter(
    (copy) => copy.kind !== "unchanged" && fileKey(copy.source) !== fileKey(copy.destination),
  );
  return [...new Map(performed.map((copy) => [fileKey(copy.source), copy])).values()];
}

/** One project counts twice if it was built with two sets of global properties, such as two frameworks. */
function distinctCompilations(log: BuildLog, outputs: CompilerOutput[]): Writer[] {
  const writers = new Map<string, Writer>();
  for (const { task } of outputs) {
    const project = log.enclosing(task, Role.project);
    const source = project ? log.name(project) : "";
    if (!project || isTemporaryProject(source)) continue;
    writers.set(`${instanceOf(log, project)} ${source}`, { node: task, kind: "compile", source });
  }
  return [...writers.values()];
}
