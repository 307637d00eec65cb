import { useEffect, useEffectEvent, useRef, useState } from "react";
import { errorMessage } from "../text/format.ts";
import { useLog } from "./useLog.ts";
import type { LogApi } from "./worker.ts";

export interface Query<T> {
  /** The latest answer. It stays while the next one is fetched, so that nothing flickers. */
  data: T | undefined;
  error: string | undefined;
  /** Whether there is no answer for the current key yet. */
  pending: boolean;
  /** Whether `stop` was called for the current key. The query then stays pending until `retry`. */
  isStopped: boolean;
  stop(): void;
  retry(): void;
}

interface Answer<T> {
  key: string;
  data?: T;
  error?: string;
}

/**
 * Asks the log's worker, and asks again when `key` (plain data) changes or more of the log has loaded.
 * One request runs at a time: those superseded while waiting are never sent, and an answer for an
 * older key is dropped.
 */
export function useQuery<T>(ask: (api: LogApi) => Promise<T>, key: readonly unknown[]): Query<T> {
  const log = useLog();
  const fullKey = JSON.stringify([log.id, key]);
  const [answer, setAnswer] = useState<Answer<T>>();
  const [stoppedKey, setStoppedKey] = useState<string>();
  const isStopped = stoppedKey === fullKey;
  if (stoppedKey !== undefined && !isStopped) setStoppedKey(undefined);
  const running = useRef(Promise.resolve());
  const wantedKey = useEffectEvent(() => (isStopped ? undefined : fullKey));
  const send = useEffectEvent(() => ask(log.api));

  useEffect(() => {
    if (isStopped) return;
    let superseded = false;
    running.current = running.current.then(async () => {
      // Stopping ends all of the worker's analyses, so those that are still wanted start again.
      while (!superseded && wantedKey() === fullKey) {
        const result = await settle(() => send());
        if (result === "stopped") continue;
        // An answer that only loading has overtaken is kept, or a slow query would never show.
        if (wantedKey() === fullKey) setAnswer({ key: fullKey, ...result });
        return;
      }
    });
    return () => {
      superseded = true;
    };
  }, [fullKey, log.revision, isStopped]);

  function stop() {
    setStoppedKey(fullKey);
    void log.api.stopWork();
  }

  const pending = answer?.key !== fullKey;
  return {
    data: answer?.data,
    error: pending ? undefined : answer?.error,
    pending,
    isStopped: isStopped && pending,
    stop,
    retry: () => setStoppedKey(undefined),
  };
}

async function settle<T>(request: () => Promise<T>): Promise<{ data?: T; error?: string } | "stopped"> {
  try {
    return { data: await request() };
  } catch (error) {
    if (error instanceof Error && error.name === "WorkStopped") return "stopped";
    return { error: errorMessage(error) };
  }
}
