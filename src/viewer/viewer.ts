import type { ByteSource } from "../format/byte-source.ts";
import { openContainer, type LogInput } from "../format/container/open-container.ts";
import { readZipDirectory } from "../format/container/zip-directory.ts";
import { BinlogError } from "../format/errors.ts";
import { Pace } from "../format/pace.ts";
import { noEventsError } from "../format/scan-log.ts";
import { Loader } from "../model/loader.ts";
import { describeDiagnostic } from "./diagnostics.ts";
import { FilesApi } from "./files-api.ts";
import type { Host } from "./host.ts";
import { LoadGate } from "./load-gate.ts";
import { outcomeFindings } from "./outcome-findings.ts";
import { overviewOf } from "./overview.ts";
import { stopPacers } from "./pacer.ts";
import { SearchApi } from "./search/search-api.ts";
import type { Session } from "./session.ts";
import { ScopedApi } from "./search/scoped-api.ts";
import { SourcesApi } from "./sources/sources-api.ts";
import { HistoryApi } from "./history/history-api.ts";
import { SharingApi } from "./sharing/sharing-api.ts";
import { PayloadsApi } from "./payloads/payloads-api.ts";
import { TimingApi } from "./timing/timing-api.ts";
import { OutputsApi } from "./outputs/outputs-api.ts";
import { DependenciesApi } from "./dependencies/dependencies-api.ts";
import { CompareApi } from "./compare/compare-api.ts";
import { TreeApi } from "./tree/tree-api.ts";
import type { Finding, OpenOptions, OpenResult, Overview, Status, Summary } from "./types/index.ts";

const PROGRESS_INTERVAL_MS = 200;

/** The one API over an open log. Everything goes in and out as plain data, so it works across a worker. */
export class Viewer {
  readonly tree = new TreeApi(() => this.#current());
  readonly search = new SearchApi(() => this.#current());
  readonly files = new FilesApi(() => this.#current());
  readonly scoped = new ScopedApi(() => this.#current());
  readonly sources = new SourcesApi(() => this.#current());
  readonly history = new HistoryApi(() => this.#current());
  readonly sharing = new SharingApi(() => this.#current());
  readonly payloads = new PayloadsApi(() => this.#current());
  readonly timing = new TimingApi(
    () => this.#current(),
    () => SearchApi.hitsOf(this.search),
  );
  readonly outputs = new OutputsApi(() => this.#current());
  readonly dependencies = new DependenciesApi(() => this.#current());
  readonly compare = new CompareApi(() => this.#current());
  readonly #host: Host;
  readonly #gate = new LoadGate();
  #session: Session | undefined;
  #loader: Loader | undefined;
  #wasCancelled = false;

  constructor(host: Host) {
    this.#host = { ...host };
  }

  /** Resolves when loading has ended. The log can be queried from the first call of `onProgress`. */
  async open(
    input: LogInput,
    options: OpenOptions = {},
    onProgress?: (status: Status) => void,
  ): Promise<OpenResult> {
    if (this.#session) throw new Error("A viewer opens one log. Make another viewer for the next.");
    const host = this.#host;
    const container = await openContainer(input, { inflate: host.inflate, entry: options.entry });
    if (container.kind === "choose") return container;
    const gated = { ...container, open: () => this.#gate.pass(container.open()) };
    const loader = new Loader(gated, host, input.source.size);
    this.#loader = loader;
    this.#session = {
      host,
      input,
      container,
      log: loader.log,
      files: loader.files,
      inflated: () => loader.inflated,
      whileStill: this.#gate.hold,
    };
    await this.#load(loader, onProgress);
    if (loader.log.counts.events === 0 && !loader.isComplete && !this.#wasCancelled) {
      throw noEventsError(loader.notices);
    }
    return { kind: "opened", status: this.status() };
  }

  /** Stops loading, and keeps what was read. */
  cancel(): void {
    if (this.#loader?.log.isLoading !== false) this.#wasCancelled = true;
  }

  /** Makes the analyses that are under way reject with an error named "WorkStopped". Loading goes on. */
  stopWork(): void {
    stopPacers(this.#host);
  }

  /** Adds the files of a .ProjectImports.zip. */
  async addSources(source: ByteSource): Promise<void> {
    const { entries, isDamaged } = await readZipDirectory(source);
    if (isDamaged && entries.length === 0) throw new BinlogError("The zip of sources is empty or damaged.");
    const { files, log } = this.#current();
    files.add(source, true);
    log.revision++;
  }

  status(): Status {
    const { log, container } = this.#current();
    const loader = this.#loader!;
    const stopped = this.#wasCancelled
      ? ["Loading was cancelled. Everything that was read until then is shown."]
      : [];
    const endedPhase = this.#wasCancelled ? "stopped" : "loaded";
    return {
      name: container.name,
      phase: log.isLoading ? "loading" : endedPhase,
      progress: log.isLoading || this.#wasCancelled ? container.progress() : 1,
      formatVersion: log.formatVersion,
      complete: loader.isComplete,
      succeeded: log.succeeded,
      buildCancelled: log.wasCancelled,
      counts: { ...log.counts, errors: log.errors.length, warnings: log.warnings.length },
      notices: [...stopped, ...loader.notices],
    };
  }

  async summary(): Promise<Summary> {
    const { log, files } = this.#current();
    const { formatVersion, complete, succeeded, counts, notices } = this.status();
    return {
      formatVersion,
      complete,
      succeeded,
      counts: { ...counts, files: await files.countEmbedded() },
      errors: log.errors.map((error) => describeDiagnostic(log, error)),
      warnings: log.warnings.map((warning) => describeDiagnostic(log, warning)),
      notices,
    };
  }

  overview(): Overview {
    return overviewOf(this.#current().log, this.#loader!.isComplete);
  }

  outcomeFindings(): Finding[] {
    return outcomeFindings(this.#current().log);
  }

  /** Stops loading and deletes temporary files. */
  async close(): Promise<void> {
    this.cancel();
    await this.#loader?.close();
  }

  async #load(loader: Loader, onProgress?: (status: Status) => void): Promise<void> {
    const pace = new Pace(this.#host);
    let lastProgress = -Infinity;
    let reportedOutcome: boolean | null = null;
    for await (const _ of loader.load()) {
      const now = performance.now();
      const { succeeded, counts } = loader.log;
      // The outcome is told at once: what follows it is the archive, which can be most of the file.
      const isProgressDue =
        counts.events > 0 && (now - lastProgress >= PROGRESS_INTERVAL_MS || succeeded !== reportedOutcome);
      if (isProgressDue) {
        lastProgress = now;
        reportedOutcome = succeeded;
        onProgress?.(this.status());
      }
      await pace.keep(isProgressDue);
      if (this.#wasCancelled) break;
    }
  }

  #current(): Session {
    if (!this.#session) throw new Error("No log is open.");
    return this.#session;
  }
}
