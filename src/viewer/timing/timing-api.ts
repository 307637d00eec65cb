import { reportStages } from "../../analysis/timing/compiler-reports.ts";
import { cppFilesStage } from "../../analysis/timing/cpp-files.ts";
import { pathStage } from "../../analysis/timing/critical-path.ts";
import { evaluationsStage } from "../../analysis/timing/evaluations.ts";
import { instancesStage } from "../../analysis/timing/instances.ts";
import { sumProfiles } from "../../analysis/timing/profile.ts";
import { scheduleOf, scheduleStage } from "../../analysis/timing/schedule.ts";
import { selfMsOf, selfTimesStage, workStage } from "../../analysis/timing/self-time.ts";
import { limitToOneNode } from "../../analysis/timing/single-node.ts";
import type { Stage } from "../../analysis/timing/stage.ts";
import { tracePieces } from "../../analysis/timing/trace.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { resolveId } from "../../model/ids.ts";
import type { Hits } from "../../search/hits.ts";
import { once } from "../once.ts";
import { pacer } from "../pacer.ts";
import type { CurrentSession, Session } from "../session.ts";
import type { Finding } from "../types/findings.ts";
import type {
  CriticalPath,
  RangeSummary,
  Run,
  SpanDetails,
  TableName,
  TimelineOutline,
  TimelineRequest,
  TimelineWindow,
  TimeRange,
  TimingRows,
  TimingSummary,
  TimingTable,
  TrackName,
} from "../types/timing.ts";
import { timingFindings } from "./findings.ts";
import { lanesStage } from "./lanes.ts";
import { criticalPathOf, timingSummaryOf } from "./path.ts";
import { profileSource, tableSources, type TableSource } from "./tables.ts";
import { detailsOf, outlineOf, spanIn, summarizeRange, windowOf } from "./timeline.ts";

type Stages = Stage<unknown>[];

/** Each stage keeps its result, and builds on those before it. */
const SELF_TIME: Stages = [scheduleStage, instancesStage, workStage, selfTimesStage];
const PATH = [...SELF_TIME, pathStage];
const TIMELINE = [...PATH, lanesStage];
const TABLE_STAGES: Partial<Record<TableName, Stages>> = {
  evaluations: [evaluationsStage],
  analyzers: [reportStages.analyzers],
  analyzerAssemblies: [reportStages.analyzers],
  generators: [reportStages.generators],
  generatorAssemblies: [reportStages.generators],
  cppFiles: [cppFilesStage],
};

const stagesOf = (table: TableName) => [...SELF_TIME, ...(TABLE_STAGES[table] ?? [])];

const sumAllProfiles = ({ log, host }: Session) => sumProfiles(log, pacer(host));

/** Where the time went. Ask when loading has ended: until then every answer is worked out anew. */
export class TimingApi {
  readonly #session: CurrentSession;
  readonly #searchHits: () => Hits | undefined;
  readonly #traces = new Map<number, Generator<string, void>>();
  #lastTrace = 0;

  constructor(session: CurrentSession, searchHits: () => Hits | undefined) {
    this.#session = session;
    this.#searchHits = searchHits;
  }

  summary(): Promise<TimingSummary> {
    return this.#after(PATH, (log) => log.memo(timingSummaryOf));
  }

  findings(): Promise<Finding[]> {
    // Only the finding about one node needs the critical path.
    const hasOneNode = this.#session().log.memo(limitToOneNode);
    return this.#after(hasOneNode ? PATH : [], timingFindings);
  }

  /** With a limit, only that many of the longest steps and gaps. The totals are always of the whole. */
  criticalPath(limit?: number): Promise<CriticalPath> {
    return this.#after(PATH, (log) => criticalPathOf(log, limit));
  }

  /** For each id the self time. 0 for what is not a project, evaluation, target or task. */
  selfTimes(ids: string[]): Promise<number[]> {
    return this.#after(SELF_TIME, (log) =>
      ids.map((id) => resolveId(log, id)).map((ref) => (ref ? selfMsOf(log, ref.node) : 0)),
    );
  }

  table<Name extends TableName>(name: Name, limit = Infinity): Promise<TimingTable<TimingRows[Name]>> {
    return this.#after(stagesOf(name), async (log) => {
      const { totalMs, rowCount, row } = (await this.#source(log, name)) as TableSource<TimingRows[Name]>;
      const rows = Array.from({ length: Math.min(limit, rowCount) }, (_, index) => row(index));
      return { totalMs, rowCount, rows };
    });
  }

  /** The nodes behind the row at this index of `table`'s answer. */
  runs(name: TableName, index: number, limit: number): Promise<Run[]> {
    return this.#after(stagesOf(name), async (log) => {
      const source = await this.#source(log, name);
      return index >= 0 && index < source.rowCount ? source.runs(index, limit) : [];
    });
  }

  outline(): Promise<TimelineOutline> {
    return this.#after(TIMELINE, (log) => log.memo(outlineOf));
  }

  window(request: TimelineRequest): Promise<TimelineWindow> {
    return this.#after(TIMELINE, (log) => windowOf(log, request, this.#searchHits()));
  }

  /** What is drawn in a short range of a lane, on the first of the tracks that has anything there. */
  detailsAt(lane: number, tracks: TrackName[], range: TimeRange): Promise<SpanDetails | null> {
    return this.#after(TIMELINE, (log) => {
      const span = spanIn(log, lane, tracks, range, this.#searchHits());
      return span ? detailsOf(log, span) : null;
    });
  }

  /** The project, evaluation, target or task that a node is or lies in. */
  details(id: string): Promise<SpanDetails | null> {
    return this.#after(TIMELINE, (log) => {
      const ref = resolveId(log, id);
      const span = ref && scheduleOf(log).spanAround(ref.node);
      return span ? detailsOf(log, span) : null;
    });
  }

  summarizeRange(range: TimeRange): Promise<RangeSummary> {
    return this.#after(TIMELINE, (log, pause) => summarizeRange(log, range, pause));
  }

  /** Starts a Chrome trace. Read it with `tracePiece` until that gives null. */
  startTrace(): Promise<number> {
    return this.#after(PATH, (log) => {
      if (log.isLoading) throw new Error("The log is still loading.");
      this.#traces.set(++this.#lastTrace, tracePieces(log));
      return this.#lastTrace;
    });
  }

  tracePiece(trace: number): string | null {
    const piece = this.#traces.get(trace)?.next().value ?? null;
    if (piece === null) this.#traces.delete(trace);
    return piece;
  }

  async #source(log: BuildLog, name: TableName): Promise<TableSource<unknown>> {
    if (name !== "profile") return tableSources[name](log);
    return profileSource(log, await once(this.#session(), sumAllProfiles));
  }

  /** Runs the stages that have not run yet, letting other calls through meanwhile. */
  #after<T>(
    stages: Stages,
    answer: (log: BuildLog, pause: () => Promise<void>) => T | Promise<T>,
  ): Promise<T> {
    const { log, host, whileStill } = this.#session();
    const pause = pacer(host);
    return whileStill(async () => {
      for (const stage of stages) await stage.run(log, pause);
      return answer(log, pause);
    });
  }
}
