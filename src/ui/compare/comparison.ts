/** The one comparison that is running or done. It outlives the view, so that Back finds it ready. */

import { createEndpoint, proxy, transfer, wrap, type Remote } from "comlink";
import { create } from "zustand";
import type { ComparisonApi, News } from "../../../workers/compare.ts";
import type { ComparisonSummary } from "../../viewer/types/compare.ts";
import { findLog, useStore, type OpenLog } from "../state/store.ts";
import { WorkerEndpoint } from "../state/worker-endpoint.ts";
import { errorMessage } from "../text/format.ts";
import type { Pair } from "./pair.ts";

export interface Comparison {
  key: string;
  logIds: number[];
  worker: WorkerEndpoint;
  api: Remote<ComparisonApi>;
  progress: number;
  summary?: ComparisonSummary;
  /** Why it ended before it was done. */
  stopped?: { error?: string };
}

export const useComparison = create<{ current: Comparison | null }>(() => ({ current: null }));

export function keyOf({ before, after }: Pair, exact: boolean): string {
  return [before.id, before.revision, after.id, after.revision, exact].join();
}

function update(worker: WorkerEndpoint, change: Partial<Comparison>): void {
  useComparison.setState(({ current }) =>
    current?.worker === worker ? { current: { ...current, ...change } } : {},
  );
}

function stop(worker: WorkerEndpoint, error?: string): void {
  worker.terminate();
  update(worker, { stopped: { error } });
}

function discard(): void {
  useComparison.getState().current?.worker.terminate();
  useComparison.setState({ current: null });
}

function portTo(log: OpenLog): Promise<MessagePort> {
  return (log.api as unknown as Remote<object>)[createEndpoint]();
}

async function run({ worker, api }: Comparison, pair: Pair, exact: boolean): Promise<void> {
  const startedAt = performance.now();
  const ports = await Promise.all([portTo(pair.before), portTo(pair.after)]);
  let isDone = false;
  const report = proxy((news: News) => {
    // News comes by another port than the result, which can overtake it.
    if (isDone) return;
    update(worker, news);
    if ("summary" in news) performance.measure("binlens:compare-preview", { start: startedAt });
  });
  const summary = await api.comparePorts(transfer(ports, ports), exact, report);
  isDone = true;
  update(worker, { summary });
  performance.measure("binlens:compare", { start: startedAt });
}

export function startComparison(pair: Pair, exact: boolean): void {
  discard();
  const worker = new WorkerEndpoint(
    new Worker(new URL("../../../workers/compare.ts", import.meta.url), { type: "module" }),
  );
  worker.onError((event) => {
    stop(worker, event.message || "The comparison could not be started. Check the connection.");
  });
  const logIds = [pair.before.id, pair.after.id];
  const current = { key: keyOf(pair, exact), logIds, worker, api: wrap<ComparisonApi>(worker), progress: 0 };
  useComparison.setState({ current });
  run(current, pair, exact).catch((error: unknown) => stop(worker, errorMessage(error)));
}

export function cancelComparison({ worker }: Comparison): void {
  stop(worker);
}

useStore.subscribe(() => {
  if (useComparison.getState().current?.logIds.some((id) => !findLog(id))) discard();
});
