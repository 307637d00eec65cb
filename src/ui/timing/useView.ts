import { useEffect, useEffectEvent, useState } from "react";
import type { TimeRange } from "../../viewer/types/timing.ts";
import { setParam } from "../state/navigation.ts";
import { activeLog } from "../state/store.ts";
import { useLog } from "../state/useLog.ts";
import { fitted, formatRange, lengthOf, params, parseRange } from "./ranges.ts";

const SETTLE_MS = 250;

export type ChangeView = (change: (view: TimeRange) => TimeRange) => void;

/** The visible range. It goes into the link only when a gesture has come to rest. */
export function useView(totalMs: number): [TimeRange, ChangeView] {
  const log = useLog();
  const stored = log.place.params[params.view];
  // A draft counts only until the link changes, whoever changes it.
  const [draft, setDraft] = useState<{ view: TimeRange; over?: string }>();
  if (draft && draft.over !== stored) setDraft(undefined);
  const settled = fitted(parseRange(stored) ?? { from: 0, to: totalMs }, totalMs);

  const save = useEffectEvent(() => {
    if (!draft) return;
    const text = lengthOf(draft.view) < totalMs ? formatRange(draft.view) : null;
    // By the time that the view is left, the user may have gone to another log or another time.
    const now = activeLog();
    if (now?.id === log.id && now.place.params[params.view] === draft.over) setParam(params.view, text);
  });

  useEffect(() => {
    const timer = draft && setTimeout(() => save(), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [draft]);

  useEffect(() => () => save(), []);

  const changeView: ChangeView = (change) =>
    setDraft((latest) => ({ view: fitted(change(latest?.view ?? settled), totalMs), over: stored }));
  return [draft?.view ?? settled, changeView];
}
