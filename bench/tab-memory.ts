/** How far a tab's process grows, workers included. It needs Linux's /proc. */

import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";

const LOOK_EVERY_MS = 250;

async function rendererIds(page: Page): Promise<number[]> {
  const session = await page.context().browser()?.newBrowserCDPSession();
  if (!session) throw new Error("The browser does not list its processes.");
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return processInfo.filter((info) => info.type === "renderer").map((info) => info.id);
}

/** The resident memory of a process in MB: now (VmRSS) or at its highest (VmHWM). NaN if unknown. */
function residentMB(id: number, field: "VmRSS" | "VmHWM"): number {
  try {
    const status = readFileSync(`/proc/${id}/status`, "utf8");
    return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) / 1024;
  } catch {
    return NaN;
  }
}

/** Returns a function that tells how far the tab has peaked above its present size, in MB. */
export async function watchGrowth(page: Page): Promise<() => number | undefined> {
  const ids = await rendererIds(page);
  const before = ids.map((id) => residentMB(id, "VmRSS"));
  let peak: number | undefined;
  const look = () => {
    // The browser keeps spare renderers, which stay as they are.
    const growths = ids.map((id, index) => residentMB(id, "VmHWM") - before[index]).filter(Number.isFinite);
    if (growths.length > 0) peak = Math.max(peak ?? 0, ...growths);
    return peak;
  };
  // Chromium resets the system's own record of the peak now and then.
  const timer = setInterval(look, LOOK_EVERY_MS);
  page.once("close", () => clearInterval(timer));
  return look;
}
