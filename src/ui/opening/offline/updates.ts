/** Installs the app for use offline. A new version waits until the user asks for it. */

import { Workbox } from "workbox-window";
import { create } from "zustand";
import { useOpening } from "../state.ts";
import { useStore } from "../../state/store.ts";
import { toast } from "../../state/toast.ts";

/** "waiting" is downloaded and not in use. "active" has taken over, and this tab still runs the old code. */
export const useUpdate = create<{ state: "none" | "waiting" | "active" }>(() => ({ state: "none" }));

const checkEveryMs = 60 * 60 * 1000;
const openLogLock = "binlens-open-log";
const workbox = new Workbox("./sw.js");
let isStarted = false;
let isWanted = false;

export async function install(): Promise<void> {
  if (isStarted) return;
  isStarted = true;
  holdLockWhileLogsAreOpen();
  workbox.addEventListener("waiting", () => useUpdate.setState({ state: "waiting" }));
  workbox.addEventListener("controlling", () => {
    if (useUpdate.getState().state === "none") return;
    useUpdate.setState({ state: "active" });
    if (isWanted || !hasLog()) location.reload();
  });
  try {
    await workbox.register();
    // An installed app can stay open for weeks. Offline, the check fails and the next one will do.
    setInterval(() => workbox.update().catch(() => {}), checkEveryMs);
  } catch {
    // Private windows and some policies allow no service worker. The page then needs its host.
  }
}

export async function applyUpdate(): Promise<void> {
  if (useUpdate.getState().state === "active") return location.reload();
  // The new version deletes the old one's files, which another tab would yet need for its views.
  const { held = [] } = await navigator.locks.query();
  if (held.filter(({ name }) => name === openLogLock).length > (hasLog() ? 1 : 0)) {
    return toast("A log is open in another Binlens tab. Close it there, then update.");
  }
  isWanted = true;
  workbox.messageSkipWaiting();
}

function hasLog(): boolean {
  return useStore.getState().logs.length > 0 || useOpening.getState().pending !== null;
}

function holdLockWhileLogsAreOpen(): void {
  let release: (() => void) | undefined;
  function follow() {
    if (!hasLog()) {
      release?.();
      release = undefined;
    } else if (!release) {
      const released = new Promise<void>((resolve) => (release = resolve));
      // Where locks are refused, so are service workers.
      navigator.locks.request(openLogLock, { mode: "shared" }, () => released).catch(() => {});
    }
  }
  useStore.subscribe(follow);
  useOpening.subscribe(follow);
  follow();
}
