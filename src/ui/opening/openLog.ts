import { proxy } from "comlink";
import { flushSync } from "react-dom";
import type { DownloadProgress } from "../../../workers/download.ts";
import type { OpenResult, Status } from "../../viewer/types/index.ts";
import {
  addLog,
  findLog,
  startPlace,
  updateLog,
  useStore,
  type LogSource,
  type OpenLog,
  type Place,
} from "../state/store.ts";
import { spareWorker, takeWorker, type LogWorker } from "../state/worker.ts";
import { errorMessage } from "../text/format.ts";
import { attachSources } from "./sources.ts";
import { askForEntry, forgetLoadingStatus, reportProblem, useLoadingStatus, useOpening } from "./state.ts";

export interface OpenLogOptions {
  /** Adds the log to those that are open, instead of replacing them. */
  keepOthers?: boolean;
  /** The id of the one log to replace. */
  replaces?: number;
  place?: Partial<Place>;
  /** Which log to take from a zip. Without it the user is asked. */
  entry?: string;
  /** When the page was handed the log, if that was before this call. */
  handedAt?: number;
}

export interface LogRequest extends OpenLogOptions {
  source: LogSource;
}

/** While a log loads its views ask again this often. More would take time from the loading itself. */
const refreshEveryMs = 1000;
let nextId = 1;
/** Grows with each opening that replaces what is open, and so ends the ones before it. */
let round = 0;

export function fileSource(file: File, sidecars: File[] = []): LogSource {
  return {
    name: file.name,
    file,
    sidecars,
    start: (api, options, onProgress) => api.openFile(file, options, onProgress),
  };
}

/** Resolves when loading has ended: with the log, or with null if it was refused, cancelled or closed. */
export async function openLog(source: LogSource, options: OpenLogOptions = {}): Promise<OpenLog | null> {
  const [log] = await openLogs([{ ...options, source }]);
  return log ?? null;
}

/** Opens the logs one after another, so that they stand in this order. None replaces another. */
export async function openLogs(requests: LogRequest[]): Promise<OpenLog[]> {
  if (requests.some((request) => !request.keepOthers)) cancelOpening();
  useOpening.setState({ problem: null });
  const ownRound = round;
  const opened: OpenLog[] = [];
  for (const { source, ...options } of requests) {
    if (round !== ownRound) break;
    const log = await load(source, { ...options, keepOthers: options.keepOthers || opened.length > 0 });
    if (log) opened.push(log);
  }
  return opened;
}

/** Gives up on the logs that have shown nothing yet. */
export function cancelOpening(): void {
  round++;
  useOpening.getState().pending?.cancel();
  useOpening.getState().choice?.answer(null);
}

async function load(source: LogSource, options: OpenLogOptions): Promise<OpenLog | null> {
  const attempt = new Attempt(source, options);
  const result = await attempt.run();
  spareWorker();
  if (result?.kind !== "choose") return findLog(attempt.id);
  const entry = await askForEntry(source.name, result.entries);
  return entry === null ? null : load(source, { ...options, entry, handedAt: undefined });
}

function logsReplacedBy({ replaces, keepOthers }: OpenLogOptions): OpenLog[] {
  const { logs } = useStore.getState();
  if (replaces !== undefined) return logs.filter(({ id }) => id === replaces);
  return keepOthers ? [] : logs.filter(({ id }) => !useOpening.getState().heldIds.includes(id));
}

/** One try at loading. It disturbs the logs that are open only once it has something to show. */
class Attempt {
  readonly id = nextId++;
  private readonly worker: LogWorker = takeWorker();
  private readonly source: LogSource;
  private readonly options: OpenLogOptions;
  private readonly startedAt: number;
  private readonly abandoned = new AbortController();
  private readonly closed = new Promise<null>((resolve) => {
    this.abandoned.signal.addEventListener("abort", () => resolve(null));
  });
  private readonly pending: { name: string; cancel(): void };
  private identified: Promise<void> | undefined;
  private isShown = false;
  private hasEnded = false;
  private refreshTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(source: LogSource, options: OpenLogOptions) {
    this.source = source;
    this.options = options;
    this.startedAt = options.handedAt ?? performance.now();
    this.pending = { name: source.name, cancel: () => void this.close() };
  }

  async run(): Promise<OpenResult | null> {
    performance.mark("binlens:open", { startTime: this.startedAt });
    useOpening.setState({ pending: this.pending, download: null });
    this.worker.crashed.catch((error: unknown) => this.fail(error));
    try {
      const result = await this.load();
      if (result?.kind === "opened") await this.finish(result.status);
      else if (result) void this.close();
      return result;
    } catch (error) {
      this.fail(error);
      return null;
    }
  }

  private load(): Promise<OpenResult | null> {
    const onProgress = proxy((status: Status) => this.showProgress(status));
    const onDownload = (download: DownloadProgress) => {
      if (useOpening.getState().pending === this.pending) useOpening.setState({ download });
    };
    const loaded = this.source.start(this.worker.api, { entry: this.options.entry }, onProgress, onDownload);
    return Promise.race([loaded, this.closed, this.worker.crashed]);
  }

  private showProgress(status: Status): void {
    // Progress travels on its own channel, so it can arrive after the result.
    if (this.hasEnded) return;
    if (!this.isShown) return this.show(status);
    useLoadingStatus.setState({ [this.id]: status });
    const shown = findLog(this.id)?.status;
    const hasFirstError = status.counts.errors > 0 && shown?.counts.errors === 0;
    if (hasFirstError || status.succeeded !== shown?.succeeded) this.refresh();
    else this.refreshTimer ??= setTimeout(() => this.refresh(), refreshEveryMs);
  }

  private refresh(): void {
    clearTimeout(this.refreshTimer);
    this.refreshTimer = undefined;
    const status = useLoadingStatus.getState()[this.id];
    if (status && !this.hasEnded) updateLog(this.id, ({ revision }) => ({ status, revision: revision + 1 }));
  }

  private show(status: Status): void {
    this.isShown = true;
    const log: OpenLog = {
      id: this.id,
      api: this.worker.api,
      source: this.source,
      entry: this.options.entry,
      status,
      place: { ...startPlace, ...this.options.place },
      revision: 0,
      treeRevision: 0,
      closeWorker: () => this.close(),
    };
    // Rendered at once, so that the mark is set when the content is really there.
    flushSync(() => {
      this.clearPending();
      addLog(log, logsReplacedBy(this.options));
    });
    performance.mark("binlens:first-content");
    this.identified = this.identify().catch((error: unknown) => this.fail(error));
  }

  private async finish(status: Status): Promise<void> {
    if (this.hasEnded) return;
    this.hasEnded = true;
    if (!this.isShown) this.show(status);
    const isLoaded = status.phase === "loaded";
    const openedInMs = isLoaded ? performance.now() - this.startedAt : undefined;
    updateLog(this.id, ({ revision }) => ({ status, openedInMs, revision: revision + 1 }));
    if (isLoaded) performance.mark("binlens:loaded");
    // A worker that is closed or dead never answers.
    await Promise.race([
      Promise.all([this.identified, attachSources(this.id)]),
      this.closed,
      this.worker.crashed,
    ]);
  }

  private async identify(): Promise<void> {
    const fingerprint = await this.worker.api.scoped.fingerprint();
    updateLog(this.id, () => ({ fingerprint }));
  }

  private fail(error: unknown): void {
    if (this.abandoned.signal.aborted) return;
    this.hasEnded = true;
    if (!this.isShown) {
      reportProblem(this.source.name, errorMessage(error));
      void this.close();
      return;
    }
    updateLog(this.id, ({ status }) => ({
      failure: errorMessage(error),
      status: status.phase === "loading" ? { ...status, phase: "stopped" } : status,
    }));
  }

  private close(): Promise<void> {
    this.hasEnded = true;
    this.abandoned.abort();
    forgetLoadingStatus(this.id);
    this.clearPending();
    return this.worker.close();
  }

  private clearPending(): void {
    if (useOpening.getState().pending === this.pending) useOpening.setState({ pending: null });
  }
}
