import { useEffect } from "react";
import { findLog, useActiveLog, type OpenLog } from "../state/store.ts";
import type { LogApi } from "../state/worker.ts";
import { queryOf, runSearch, setQuery, useSearch } from "./state.ts";

export const failedBuildQuery = "$error";

/** A search holds up the loading. Between two of them it gets a second, or several times what the last one took. */
const shortestRestMs = 1000;
const restPerSearchTime = 4;

/** Keeps the worker's hits in step with the query in whichever view, since several views show them. */
export function SearchRunner() {
  const log = useActiveLog();
  return log && <Runner key={log.id} log={log} />;
}

function Runner({ log }: { log: OpenLog }) {
  const { id } = log;
  const query = queryOf(log);
  const { asked, phase, endedAt, answer } = useSearch(id);
  const dueAt = endedAt + Math.max(shortestRestMs, restPerSearchTime * (answer?.summary.elapsedMs ?? 0));
  const isNew = asked.query !== query;
  const isStale = phase === "done" && query !== "" && asked.revision !== log.revision;
  const isLoading = log.status.phase === "loading";
  useErrorsOfFailedBuild(log);

  useEffect(() => {
    function run() {
      const now = findLog(id);
      if (now) runSearch(now, query);
    }
    if (isNew) run();
    if (isNew || !isStale) return undefined;
    const timer = setTimeout(run, isLoading ? dueAt - performance.now() : 0);
    return () => clearTimeout(timer);
  }, [id, query, isNew, isStale, isLoading, dueAt]);

  return null;
}

const greeted = new WeakSet<LogApi>();

/** Once for each log, so that the box can be emptied. */
function useErrorsOfFailedBuild({ api, status, place }: OpenLog): void {
  const hasEnded = status.phase !== "loading";
  const isWanted = status.succeeded !== true && status.counts.errors > 0 && place.params.q === undefined;
  useEffect(() => {
    if (!hasEnded || greeted.has(api)) return;
    greeted.add(api);
    if (isWanted) setQuery(failedBuildQuery);
  }, [api, hasEnded, isWanted]);
}
