import { safePaths } from "../analysis/sources/safe-paths.ts";
import { decodeText } from "../format/text-file.ts";
import type { CurrentSession } from "./session.ts";
import { findStep } from "./sources/find-in-files.ts";
import type { FindPosition, FindStep } from "./types/sources.ts";
import type { EmbeddedFile, FileContent } from "./types/index.ts";

/** The embedded files, and a sidecar's. Paths match in either style and any case; null means not embedded. */
export class FilesApi {
  readonly #session: CurrentSession;

  constructor(session: CurrentSession) {
    this.#session = session;
  }

  async list(): Promise<EmbeddedFile[]> {
    const files = await this.#session().files.list();
    return files.map(({ path, entry }) => ({ path, size: entry.size }));
  }

  async bytes(path: string): Promise<Uint8Array | null> {
    const { files } = this.#session();
    const file = await files.find(path);
    // A copy, so that the caller cannot change what is cached.
    return file ? (await files.bytes(file)).slice() : null;
  }

  async read(path: string): Promise<FileContent | null> {
    const { files } = this.#session();
    const file = await files.find(path);
    if (!file) return null;
    const bytes = await files.bytes(file);
    const decoded = decodeText(bytes);
    const common = { path: file.path, size: bytes.length };
    return decoded ? { kind: "text", ...common, ...decoded } : { kind: "binary", ...common };
  }

  /**
   * One short step of a search for a literal text in any case, or for `$secret`. Ask again from `next`
   * until it is null; to cancel, stop asking.
   */
  find(text: string, from: FindPosition = { file: 0, line: 1 }): Promise<FindStep> {
    return findStep(this.#session(), text, from);
  }

  /** For each file, a relative path that is safe to write to. */
  async extractionPaths(): Promise<{ path: string; relative: string }[]> {
    const paths = (await this.list()).map((file) => file.path);
    return safePaths(paths).map((relative, index) => ({ path: paths[index], relative }));
  }
}
