/** Keeps the address and the page in step, in both directions. */

import { isSavedPage } from "../opening/bundled.ts";
import { reportProblem } from "../opening/state.ts";
import { activeLog, startPlace, useStore } from "../state/store.ts";
import { toastError } from "../state/toast.ts";
import { errorMessage } from "../text/format.ts";
import { addressOf, currentLink } from "./current.ts";
import { checkAwaited, followLink, isUnderWay, stopWaiting, useAwaited } from "./follow.ts";
import { parseLink, type Link } from "./link.ts";
import { stampSelection } from "./stamps.ts";

/** A jump is a click or Enter. A nudge is an arrow key, typing or the wheel: a run of them is one step back. */
type Input = "jump" | "nudge";

interface Snapshot {
  address: string;
  logId: number | undefined;
  /** The log and the place in it. */
  position: string;
  /** The part of the position whose change always makes a step. */
  screen: string;
}

/** Browsers refuse more than about ten changes of the address a second. */
const writeEveryMs = 120;

let unusedInput: Input | null = null;
let lastStep: Input | null = null;
let written: Snapshot;
let deferred: string | null = null;
let timer: ReturnType<typeof setTimeout> | undefined;

export function startHistory(): void {
  watchInput();
  written = snapshot();
  useStore.subscribe((now, before) => {
    record();
    recordStamp().catch(toastError);
    const identified = now.logs.filter(
      (log) => log.fingerprint && !before.logs.find(({ id }) => id === log.id)?.fingerprint,
    );
    identified.forEach(checkAwaited);
  });
  window.addEventListener("popstate", () => void followAddress());
  void followAddress();
}

function watchInput(): void {
  const note = (type: string, inputOf: (event: Event) => Input) =>
    window.addEventListener(type, (event) => (unusedInput = inputOf(event)), {
      capture: true,
      passive: true,
    });
  for (const type of ["pointerdown", "drop", "paste"]) note(type, () => "jump");
  for (const type of ["wheel", "input"]) note(type, () => "nudge");
  note("keydown", (event) => ((event as KeyboardEvent).key === "Enter" ? "jump" : "nudge"));
}

async function followAddress(): Promise<void> {
  unusedInput = lastStep = deferred = null;
  try {
    const link = linkInAddress();
    if (link) await followLink(link);
    else stopWaiting();
  } catch (error) {
    reportProblem("the link", errorMessage(error));
  }
}

function linkInAddress(): Link | null {
  const inQuery = parseLink(location.search.slice(1));
  const inFragment = parseLink(location.hash.slice(1));
  if (inQuery && !inFragment?.logs.length) {
    const { place, stamp } = inFragment ?? inQuery;
    const link = { ...inQuery, place, stamp };
    // A fragment is not sent to the host again on a reload.
    history.replaceState(null, "", addressOf(link));
    return link;
  }
  if (!isSavedPage || inFragment?.logs.length || activeLog()) return inFragment;
  return { place: startPlace, ...inFragment, logs: [{ kind: "bundled" }], active: 0 };
}

function snapshot(): Snapshot {
  const log = activeLog();
  return {
    address: addressOf(currentLink()),
    logId: log?.id,
    position: JSON.stringify([log?.id, log?.place]),
    screen: JSON.stringify([log?.id, log?.place.view, log?.place.file]),
  };
}

function record(): void {
  const [before, now] = [written, snapshot()];
  if (now.address === before.address || isUnderWay()) return;
  written = now;
  // What the page does by itself makes no step, or Back would lead straight forward again.
  if (now.position === before.position || unusedInput === null) return replace(now.address);
  const step = now.screen === before.screen ? unusedInput : "jump";
  const continuesRun = step === "nudge" && lastStep === "nudge";
  unusedInput = null;
  lastStep = step;
  // Whoever browses a log that is not the link's has lost interest in the link.
  if (now.logId === before.logId && now.logId === useAwaited.getState().awaited?.wrongId) stopWaiting();
  // The first log takes the place of the landing page, or of the link that asked for it.
  const isFirstLog = !before.address.includes("#");
  if (continuesRun || isFirstLog) replace(now.address);
  else push(now.address);
}

/** The stamp comes from the worker, so it joins the address a moment after the selection. */
async function recordStamp(): Promise<void> {
  const log = activeLog();
  if (log && (await stampSelection(log))) record();
}

function push(address: string): void {
  writeDeferred();
  if (address !== location.href) write("pushState", address);
}

function replace(address: string): void {
  deferred = address;
  if (timer !== undefined) return;
  writeDeferred();
  timer = setTimeout(() => {
    timer = undefined;
    if (deferred !== null) replace(deferred);
  }, writeEveryMs);
}

function writeDeferred(): void {
  if (deferred !== null) write("replaceState", deferred);
  deferred = null;
}

function write(method: "pushState" | "replaceState", address: string): void {
  try {
    history[method](null, "", address);
  } catch {
    // A sandboxed frame may not change its address. The page works without it, and so does Copy link.
  }
}
