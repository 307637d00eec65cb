import type { ErrorReport } from "../viewer/types/index.ts";

export interface LeadingError extends ErrorReport {
  /** How many of its repeats are left out, at least. */
  unlistedRepeats: number;
}

/** The first errors. Where not all fit, those that say something new get the room. */
export function leadingErrors(errors: ErrorReport[], limit: number): LeadingError[] {
  if (errors.length <= limit) return errors.map((error) => ({ ...error, unlistedRepeats: 0 }));
  const countRepeats = ({ id }: ErrorReport) => errors.filter(({ repeatOf }) => repeatOf === id).length;
  return errors
    .filter(({ repeatOf }) => !repeatOf)
    .slice(0, limit)
    .map((error) => ({ ...error, unlistedRepeats: countRepeats(error) }));
}
