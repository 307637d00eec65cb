import { stopCountOf } from "./pacer.ts";
import type { Session } from "./session.ts";

interface Run {
  result: Promise<unknown>;
  isDone: boolean;
  stopsBefore: number;
}

const createRuns = () => new Map<unknown, Run>();

/** Runs long work once for a state of the log. Work that was stopped starts again when next asked for. */
export function once<Result>(session: Session, work: (session: Session) => Promise<Result>): Promise<Result> {
  const runs = session.log.memo(createRuns);
  const stopsBefore = stopCountOf(session.host);
  const known = runs.get(work);
  if (known && (known.isDone || known.stopsBefore === stopsBefore)) return known.result as Promise<Result>;
  const result = session.whileStill(async () => {
    const value = await work(session);
    run.isDone = true;
    return value;
  });
  const run = { result, isDone: false, stopsBefore };
  runs.set(work, run);
  return result;
}
