import { isRestoreCode } from "../analysis/dependencies/restore-codes.ts";
import type { ErrorReport } from "../viewer/types/index.ts";
import type { ErrorSource } from "../viewer/types/sources.ts";
import type { Viewer } from "../viewer/viewer.ts";

export type ErrorWithSource<T = ErrorReport> = T & Omit<ErrorSource, "remarkPlaces" | "blamedLine">;

/** The words before `listedAt`. */
export function listedLabel(code: string): string {
  return `The ${isRestoreCode(code) ? "package" : "file"} is listed at`;
}

/** Adds what the project's files say about each error. A repeat is asked too, as it can have another cause. */
export async function withSources<T extends ErrorReport>(
  viewer: Viewer,
  errors: T[],
): Promise<ErrorWithSource<T>[]> {
  const all: ErrorWithSource<T>[] = [];
  for (const error of errors) {
    const source = await viewer.sources.ofError(error.id);
    const { remark = null, listedAt = null, emptyProperties = [] } = source ?? {};
    all.push({ ...error, remark: error.remark ?? remark, listedAt, emptyProperties });
  }
  return all;
}
