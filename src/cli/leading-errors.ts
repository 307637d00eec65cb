import type { ErrorReport } from "../viewer/types/index.ts";

/** The first errors. Where not all fit, those that say something new get the room. */
export function leadingErrors(errors: ErrorReport[], limit: number): ErrorReport[] {
  return errors.length <= limit ? errors : errors.filter(({ repeatOf }) => !repeatOf).slice(0, limit);
}
