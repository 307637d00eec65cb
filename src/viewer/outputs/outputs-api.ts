import { splitCommandLine } from "../../analysis/command-line.ts";
import { commandLineNodes } from "../../analysis/compilers.ts";
import type { Copy } from "../../analysis/copies/copies.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { resolveId } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { loosely } from "../loose-match.ts";
import type { CurrentSession } from "../session.ts";
import type { Finding } from "../types/findings.ts";
import type { Report } from "../types/index.ts";
import type {
  CommandLine,
  Compilation,
  CopyFilter,
  DoubleWrite,
  FileCopy,
  LogSize,
  RebuildReport,
  TargetRebuild,
} from "../types/outputs.ts";
import { copiesOf, doubleWritesOf, projectTest, rebuildsOf, sizeOf, stepOf } from "./analyses.ts";
import { copyReport } from "./copy-report.ts";
import { describeDoubleWrite } from "./double-write-report.ts";
import { doubleWriteFindings, rebuildFindings } from "./findings.ts";
import { needlessWorkFindings } from "./needless-work.ts";
import { rebuildReport, targetRebuild } from "./rebuild-report.ts";

/** What the build wrote and why, and what fills the log. */
export class OutputsApi {
  readonly #session: CurrentSession;

  constructor(session: CurrentSession) {
    this.#session = session;
  }

  async rebuilds(): Promise<RebuildReport> {
    const session = this.#session();
    return rebuildReport(session.log, await rebuildsOf(session));
  }

  /** Has no causes if the id is not that of a rebuilt target. */
  async whyRebuilt(id: string): Promise<TargetRebuild> {
    const session = this.#session();
    const target = resolveId(session.log, id)?.node;
    if (!target) return { isUpToDate: false, alwaysRuns: null, causes: [] };
    return targetRebuild(session.log, await rebuildsOf(session), target);
  }

  async doubleWrites(): Promise<DoubleWrite[]> {
    const session = this.#session();
    return (await doubleWritesOf(session)).map((found) => describeDoubleWrite(session.log, found));
  }

  /** The first `limit` copies that pass the filter, those skipped as unchanged too. */
  async copies(filter: CopyFilter = {}, limit = Infinity): Promise<{ total: number; copies: FileCopy[] }> {
    const session = this.#session();
    const words = (filter.words ?? []).map(loosely);
    const isInProject = projectTest(session.log, filter.projects);
    const hasWords = (copy: Copy) =>
      words.every((word) => loosely(copy.source).includes(word) || loosely(copy.destination).includes(word));
    const found = (await copiesOf(session)).all.filter((copy) => isInProject(copy.node) && hasWords(copy));
    const copies = found
      .slice(0, limit)
      .map(({ node, ...copy }) => ({ ...stepOf(session.log, node), ...copy }));
    return { total: found.length, copies };
  }

  /** Where a file came from, or why it was not copied: the answer to `$copy "path"`. */
  origin(path: string): Promise<Report> {
    return copyReport(this.#session(), { name: "copy", words: [path], projects: [] });
  }

  /** The compilers' runs, without their long command lines. */
  compilations(): Compilation[] {
    const { log } = this.#session();
    return commandLineNodes(log).map((node) => compilationOf(log, node));
  }

  /** The command lines of the compilers, or of the tasks named `task`. */
  commands({ task, projects }: { task?: string; projects?: string[] } = {}): CommandLine[] {
    const { log } = this.#session();
    return commandLineNodes(log, task)
      .filter(projectTest(log, projects))
      .map((node) => {
        const commandLine = log.name(node);
        return { ...compilationOf(log, node), commandLine, arguments: splitCommandLine(commandLine) };
      });
  }

  /** Why the log is large. It reads the file again. */
  async size(): Promise<LogSize> {
    const session = this.#session();
    if (session.log.isLoading) throw new Error("The log's size can be measured once it has loaded.");
    return sizeOf(session);
  }

  /** How much of the file `size` has read, from 0 to 1. Null if its length is unknown. */
  sizeProgress(): number | null {
    return this.#session().container.progress();
  }

  async findings(): Promise<Finding[]> {
    const session = this.#session();
    const rebuilds = await rebuildsOf(session);
    const doubleWrites = await doubleWritesOf(session);
    return [
      ...doubleWriteFindings(session.log, doubleWrites),
      ...rebuildFindings(session.log, rebuilds.causes),
      ...needlessWorkFindings(session.log, rebuilds),
    ];
  }
}

function compilationOf(log: BuildLog, commandLine: NodeId): Compilation {
  const task = log.nodes.parent(commandLine);
  return { ...stepOf(log, task), task: log.name(task), ms: log.durationMs(task) };
}
