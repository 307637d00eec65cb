import { useEffect, useEffectEvent, useState } from "react";
import type { LogApi } from "../state/worker.ts";
import { errorMessage } from "../text/format.ts";

interface Outcome<Input, Result> {
  input: Input;
  result?: Result;
  error?: string;
}

/** Runs a sharing job for each new `input`, and cancels it when the input changes or the dialog closes. */
export function useJob<Input, Result>(
  api: LogApi,
  input: Input | null,
  run: (input: Input) => Promise<Result | null>,
): { result?: Result; error?: string; isRunning: boolean } {
  const [outcome, setOutcome] = useState<Outcome<Input, Result>>();
  const start = useEffectEvent(run);
  const cancel = useEffectEvent(() => void api.sharing.cancel());

  useEffect(() => {
    if (input === null) return undefined;
    let isRunning = true;
    function finish(fields: Omit<Outcome<Input, Result>, "input">) {
      if (isRunning) setOutcome({ input: input!, ...fields });
      isRunning = false;
    }
    start(input).then(
      (result) => finish(result === null ? { error: "It was cancelled." } : { result }),
      (error: unknown) => finish({ error: errorMessage(error) }),
    );
    return () => {
      if (isRunning) cancel();
      isRunning = false;
    };
  }, [input]);

  return outcome?.input === input ? { ...outcome, isRunning: false } : { isRunning: input !== null };
}
