/** Drives the built site in a fresh browser for each sample. */

import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium, type Page } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "../e2e/browser.ts";
import { freePort } from "../e2e/port.ts";
import { watchGrowth } from "./tab-memory.ts";

const LOAD_LIMIT_MS = 10 * 60_000;

export interface BrowserCost {
  firstContentMs: number;
  /** When the Overview has the outcome. Every event is then in the tree, and only embedded files follow. */
  outcomeMs: number | undefined;
  loadedMs: number;
  /** Undefined on a system without /proc. */
  growthMB: number | undefined;
}

export async function browserVersion(): Promise<string> {
  const browser = await chromium.launch(launchOptions());
  const version = browser.version();
  await browser.close();
  return version;
}

/**
 * What the page has done before it is handed a log. A warm one has stored itself for offline use and is practising on
 * the sample. A cold one is refused the sample. A new one has only just appeared, and its workers are still starting.
 */
type PageState = "warm" | "cold" | "new";

/** Uses a profile on disk, as a user does: a private window would keep the temporary files in memory. */
export async function withPage<T>(action: (page: Page) => Promise<T>, state: PageState = "warm"): Promise<T> {
  const port = await freePort();
  const server = await preview({
    logLevel: "silent",
    preview: { host: "127.0.0.1", port, strictPort: true },
  });
  const profile = await mkdtemp(join(tmpdir(), "binlens-bench-"));
  try {
    const viewport = { width: 1440, height: 900 };
    const serviceWorkers = state === "cold" ? "block" : "allow";
    const context = await chromium.launchPersistentContext(profile, {
      ...launchOptions(),
      viewport,
      serviceWorkers,
    });
    try {
      const [page] = context.pages();
      if (state === "cold") await page.route("**/sample.binlog", (route) => route.abort());
      await page.goto(`http://127.0.0.1:${port}/`, { waitUntil: state === "new" ? "load" : "networkidle" });
      if (state === "warm") await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
      return await action(page);
    } finally {
      await context.close();
    }
  } finally {
    await server.close();
    await rm(profile, { recursive: true, force: true });
  }
}

async function timeOfMark(page: Page, name: string): Promise<number> {
  const found = await page.waitForFunction((mark) => performance.getEntriesByName(mark)[0]?.startTime, name, {
    polling: 200,
    timeout: LOAD_LIMIT_MS,
  });
  return found.jsonValue();
}

const MARK_OUTCOME = `
  new MutationObserver((_, observer) => {
    if (!/succeeded|failed/.test(document.querySelector("h1")?.textContent)) return;
    performance.mark("outcome");
    observer.disconnect();
  }).observe(document.body, { subtree: true, childList: true, characterData: true });`;

/** Hands the log to the page, and resolves when all of it can be browsed. */
export async function openInPage(page: Page, log: string): Promise<BrowserCost> {
  const growth = await watchGrowth(page);
  await page.evaluate(MARK_OUTCOME);
  await page.locator("input[type=file]").first().setInputFiles(log);
  const loaded = await timeOfMark(page, "binlens:loaded");
  const firstContent = await timeOfMark(page, "binlens:first-content");
  const start = await timeOfMark(page, "binlens:open");
  const growthMB = growth();
  const outcome = await page.evaluate(() => performance.getEntriesByName("outcome").at(0)?.startTime);
  return {
    firstContentMs: firstContent - start,
    outcomeMs: outcome && outcome - start,
    loadedMs: loaded - start,
    growthMB,
  };
}

// A cut log makes the stream fail at its end, when the work has been done.
const INFLATE_WORKER = `
  onmessage = async ({ data: file }) => {
    const start = performance.now();
    const reader = file.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
    try {
      while (!(await reader.read()).done);
    } finally {
      postMessage(performance.now() - start);
    }
  };`;

/** Puts the log in the only `input` of a page that is free of the site's scripts and content security policy. */
export async function chooseInBarePage(page: Page, log: string): Promise<void> {
  const body = "<input type=file>";
  await page.route("**/bare", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(new URL("bare", page.url()).href);
  await page.locator("input").setInputFiles(log);
}

/** The milliseconds that a worker takes to inflate the log and throw the bytes away. */
export async function inflateInPage(page: Page, log: string): Promise<number> {
  await chooseInBarePage(page, log);
  return page.locator("input").evaluate((input: HTMLInputElement, code) => {
    const worker = new Worker(URL.createObjectURL(new Blob([code])));
    worker.postMessage(input.files?.[0]);
    return new Promise<number>((resolve) => worker.addEventListener("message", ({ data }) => resolve(data)));
  }, INFLATE_WORKER);
}
