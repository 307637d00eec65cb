import { expose } from "comlink";
import { setLeanDecoding } from "../src/format/bulk-text.ts";
import type { ByteSource } from "../src/format/byte-source.ts";
import { isSourcesZip } from "../src/format/container/log-in-zip.ts";
import type { LogInput } from "../src/format/container/open-container.ts";
import { savedPage, type PageContent } from "../src/viewer/saved-page.ts";
import type { OpenOptions, OpenResult, Status } from "../src/viewer/types/index.ts";
import { Viewer } from "../src/viewer/viewer.ts";
import { answerAll, type Question } from "../src/viewer/compare/batches.ts";
import { connectPageReader, sourceOfBlob, type PageReader } from "./blob-reading.ts";
import { setEagerCollecting } from "./collector.ts";
import { download, type DownloadProgress } from "./download.ts";
import { browserHost } from "./host.ts";
import { connectInflater } from "./inflate-client.ts";
import { spillFilesRemoved, sweepSpillFiles } from "./spill-file.ts";
import { followTrail, trailTo, type Trail, type TrailEnd } from "./trail.ts";
import { WarmUp } from "./warm-up.ts";

/** The more a worker holds, the more garbage it lets pile up. Below this, speed is worth more than that. */
const MANY_EVENTS = 4_000_000;

/** The viewer, taking the browser's files and URLs. */
class BrowserViewer extends Viewer {
  readonly #download = new AbortController();
  readonly #warmUp = new WarmUp();
  #content: PageContent | undefined;

  connectInflater(port: MessagePort): void {
    connectInflater(port);
  }

  connectPageReader(reader: PageReader): void {
    connectPageReader(reader);
  }

  warmUp(sample: Blob): Promise<void> {
    return this.#warmUp.run(browserHost, sample);
  }

  override async open(input: LogInput, options?: OpenOptions, onProgress?: (status: Status) => void) {
    this.#warmUp.stop();
    this.#content ??= { input, entry: options?.entry, sidecars: [] };
    const result = await super.open(input, options, onProgress);
    const isLarge = result.kind === "opened" && result.status.counts.events > MANY_EVENTS;
    setLeanDecoding(isLarge);
    setEagerCollecting(isLarge);
    return result;
  }

  override async addSources(source: ByteSource): Promise<void> {
    await super.addSources(source);
    this.#content?.sidecars.push(source);
  }

  async saveAsPage(template: string): Promise<Blob> {
    if (!this.#content) throw new Error("No log is open.");
    return new Blob(await savedPage(template, this.#content));
  }

  openFile(file: File, options: OpenOptions, onProgress: (status: Status) => void): Promise<OpenResult> {
    return this.open({ name: file.name, source: sourceOfBlob(file) }, options, onProgress);
  }

  async openUrl(
    { name, url }: { name: string; url: string },
    options: OpenOptions,
    onProgress: (status: Status) => void,
    onDownload: (progress: DownloadProgress) => void,
  ): Promise<OpenResult> {
    const source = await download(url, { signal: this.#download.signal, onProgress: onDownload });
    return this.open({ name, source }, options, onProgress);
  }

  /** Also ends the download, which loading may be waiting for. */
  override cancel(): void {
    super.cancel();
    this.#download.abort();
  }

  async identify(file: File): Promise<"log" | "sources"> {
    // Each step of the answer would wait for a pause in the warm-up.
    this.#warmUp.stop();
    return (await isSourcesZip({ name: file.name, source: sourceOfBlob(file) })) ? "sources" : "log";
  }

  addSourcesFile(file: File): Promise<void> {
    return this.addSources(sourceOfBlob(file));
  }

  async addSourcesUrl(url: string): Promise<void> {
    return this.addSources(await download(url));
  }

  answerComparison(questions: Question[]): Promise<unknown[]> {
    return answerAll(this.compare, questions);
  }

  trailTo(id: string): Trail {
    return trailTo(this.tree, id);
  }

  followTrail(trail: Trail): TrailEnd {
    return followTrail(this, trail);
  }

  override async close(): Promise<void> {
    await super.close();
    await spillFilesRemoved();
  }
}

export type WorkerApi = BrowserViewer;

expose(new BrowserViewer(browserHost));
void sweepSpillFiles();
