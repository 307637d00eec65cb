import type { ErrorReport } from "../viewer/types/index.ts";
import type { ErrorSource } from "../viewer/types/sources.ts";
import type { Viewer } from "../viewer/viewer.ts";

export type ErrorWithSource = ErrorReport & ErrorSource;

const NO_SOURCE: ErrorSource = { listedAt: null, emptyProperties: [] };

/** Adds what the project's files say about each error. Repeats are spared the cost of reading their projects. */
export async function withSources(viewer: Viewer, errors: ErrorReport[]): Promise<ErrorWithSource[]> {
  const all: ErrorWithSource[] = [];
  for (const error of errors) {
    const source = error.repeatOf ? null : await viewer.sources.ofError(error.id);
    all.push({ ...error, ...(source ?? NO_SOURCE) });
  }
  return all;
}
