/** How long each C++ file took, from what the compiler prints with /Bt+, or else from MultiToolTask. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";
import { CPP_COMPILERS } from "../cpp-tasks.ts";
import type { Steps } from "../steps.ts";
import { messagesOf, tasksNamed } from "../tasks.ts";
import { Stage } from "./stage.ts";
import { addRun, slowestFirst, type Total } from "./totals.ts";

interface Compilation {
  path: string;
  /** The first message about it. */
  node: NodeId;
  ms: number;
}

interface CppFiles {
  totals: Total[];
  msByNode: Map<NodeId, number>;
}

/** One line for the front end, and one for code generation. */
const PASS = /^\s*time\(.*\.dll\)=(?<time>\d+(?:[.,]\d+)?)s <[^[]*\[(?<file>.+)\]\s*$/;
const PROCESS = /^Task '(?<file>.+)' took (?<time>\d+(?:[.,]\d+)?)ms\.$/;

function compilationsOf(log: BuildLog, task: NodeId): Compilation[] {
  const folder = baseFolderOf(log, task);
  const lines = messagesOf(log, task).map((node) => ({ node, text: log.message(node) }));
  const sumOf = (pattern: RegExp, unitMs: number) => {
    const byFile = new Map<string, Compilation>();
    for (const { node, text } of lines) {
      const found = pattern.exec(text)?.groups;
      if (!found) continue;
      const path = fullPath(folder, found.file);
      const compilation = byFile.get(fileKey(path)) ?? { path, node, ms: 0 };
      compilation.ms += Number(found.time.replace(",", ".")) * unitMs;
      byFile.set(fileKey(path), compilation);
    }
    return byFile;
  };
  // Where both tell of a file, the compiler's own time is the one without the start of a process.
  return [...new Map([...sumOf(PROCESS, 1), ...sumOf(PASS, 1000)]).values()];
}

function* sumFiles(log: BuildLog): Steps<CppFiles> {
  const totals = new Map<string, Total>();
  const msByNode = new Map<NodeId, number>();
  for (const task of tasksNamed(log, CPP_COMPILERS)) {
    for (const { path, node, ms } of compilationsOf(log, task)) {
      addRun(totals, fileKey(path), path, node, ms);
      msByNode.set(node, ms);
    }
    yield;
  }
  return { totals: slowestFirst(totals.values()), msByNode };
}

export const cppFilesStage = new Stage(sumFiles);
