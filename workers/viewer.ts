import { expose } from "comlink";
import { blobSource } from "../src/format/byte-source.ts";
import { isSourcesZip } from "../src/format/container/open-container.ts";
import type { OpenOptions, OpenResult, Status } from "../src/viewer/types/index.ts";
import { Viewer } from "../src/viewer/viewer.ts";
import { browserHost } from "./host.ts";
import { spillFilesRemoved, sweepSpillFiles } from "./spill-file.ts";

/** The viewer, taking the browser's files. */
class BrowserViewer extends Viewer {
  openFile(file: File, options: OpenOptions, onProgress: (status: Status) => void): Promise<OpenResult> {
    return this.open({ name: file.name, source: blobSource(file) }, options, onProgress);
  }

  async identify(file: File): Promise<"log" | "sources"> {
    return (await isSourcesZip({ name: file.name, source: blobSource(file) })) ? "sources" : "log";
  }

  addSourcesFile(file: File): Promise<void> {
    return this.addSources(blobSource(file));
  }

  override async close(): Promise<void> {
    await super.close();
    await spillFilesRemoved();
  }
}

export type WorkerApi = BrowserViewer;

expose(new BrowserViewer(browserHost));
void sweepSpillFiles();
