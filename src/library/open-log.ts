import { noChoiceError } from "../format/read-events.ts";
import type {
  EmbeddedFile,
  FileContent,
  Hit,
  NodeDetails,
  NodeLine,
  Overview,
  SearchSummary,
  Status,
  Summary,
} from "../viewer/types/index.ts";
import { GivenSource, type LogSource } from "./given-source.ts";
import { host } from "./host.ts";

/** An open log: the part of the page's own API that is stable. */
export interface Log {
  status(): Status;
  summary(): Promise<Summary>;
  overview(): Overview;
  /** The root's id is "build". Null means that the log has no such node. */
  readonly tree: {
    children(id: string, start?: number, count?: number): { total: number; lines: NodeLine[] } | null;
    details(id: string): NodeDetails | null;
    parentOf(id: string): string | null;
  };
  readonly search: {
    /** Null if a later search took its place. */
    run(query: string): Promise<SearchSummary | null>;
    /** The hits of the latest search. */
    hits(start: number, count: number): Hit[];
  };
  /** Paths match in either style and in any case. Null means that the file is not embedded. */
  readonly files: {
    list(): Promise<EmbeddedFile[]>;
    read(path: string): Promise<FileContent | null>;
    bytes(path: string): Promise<Uint8Array | null>;
  };
  /** Deletes the temporary files of a large log. */
  close(): Promise<void>;
}

export interface OpenLogOptions {
  signal?: AbortSignal;
  /** Which log to take from a zip that holds several. */
  entry?: string;
  /** The .ProjectImports.zip that lies beside the log. */
  sidecar?: LogSource;
  onProgress?(status: Status): void;
}

/** Loads a log for queries. What was skipped, cut or damaged is in `status().notices`. */
export async function openLog(source: LogSource, options: OpenLogOptions = {}): Promise<Log> {
  const name = typeof File !== "undefined" && source instanceof File ? source.name : "log";
  const log = new GivenSource(source, options.signal);
  const sidecar = options.sidecar && new GivenSource(options.sidecar, options.signal);
  try {
    return await load(name, log, sidecar, options);
  } finally {
    log.close();
    sidecar?.close();
  }
}

async function load(
  name: string,
  log: GivenSource,
  sidecar: GivenSource | undefined,
  { signal, entry, onProgress }: OpenLogOptions,
): Promise<Log> {
  // A program that only streams events does not load the rest of the engine.
  const { Viewer } = await import("../viewer/viewer.ts");
  signal?.throwIfAborted();
  const viewer = new Viewer(host);
  const cancel = () => viewer.cancel();
  signal?.addEventListener("abort", cancel);
  try {
    const result = await viewer.open({ name, source: await log.bytes() }, { entry }, onProgress);
    if (result.kind === "choose") throw noChoiceError(result.entries);
    if (sidecar) await viewer.addSources(await sidecar.bytes());
    signal?.throwIfAborted();
    return viewer;
  } catch (error) {
    await viewer.close();
    // To its reader, a stream that the signal ended looks like a file that is cut off.
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener("abort", cancel);
  }
}
