import type { LogInput, OpenedLog } from "../format/container/open-container.ts";
import type { BuildLog } from "../model/build-log.ts";
import type { EmbeddedFiles } from "../model/embedded-files.ts";
import type { Host } from "./host.ts";

/** What the parts of the viewer share about the open log. */
export interface Session {
  host: Host;
  log: BuildLog;
  files: EmbeddedFiles;
  /** The file as it was handed in, and the log inside it, for work that streams it again. */
  input: LogInput;
  container: OpenedLog;
  /** Its inflated bytes, where they are all in memory. They must not be changed. */
  inflated(): readonly Uint8Array[] | undefined;
  /** Runs work that pauses now and then, and keeps loading from changing the tree under it. */
  whileStill<T>(work: () => Promise<T>): Promise<T>;
}

/** Gives the open log, or throws if there is none. */
export type CurrentSession = () => Session;
