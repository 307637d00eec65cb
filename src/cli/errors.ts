import { getSystemErrorMap } from "node:util";
import { BinlogError } from "../format/errors.ts";

/** Bad usage or an unreadable input. */
export const EXIT_BAD_INPUT = 2;

/** Something that the user can put right. Its message is printed as it is. */
export class UsageError extends Error {}

export function severalLogsError(zipName: string, entries: { name: string }[]): UsageError {
  const names = entries.map((entry) => entry.name).join(", ");
  return new UsageError(`${zipName} holds several logs. Choose one with --entry: ${names}`);
}

/** Rethrows a fault of the input with its name in front, as a script may read many logs. */
export function blame(name: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof BinlogError ? new UsageError(`${name}: ${error.message}`) : error;
  };
}

/** The operating system's words for a failure, without Node's code and call name. */
export function systemReason(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? error.message;
}

export function describeError(error: unknown): string {
  if (error instanceof UsageError || error instanceof BinlogError) return error.message;
  if (process.env.BINLENS_DEBUG && error instanceof Error) console.error(error.stack);
  return `Unexpected failure: ${systemReason(error)}`;
}
