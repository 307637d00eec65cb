/** Goes through a log in the page as a user would. */

import type { Page } from "@playwright/test";
import { openInPage, withPage } from "./browser.ts";
import { repeat, type Figure } from "./measure.ts";
import { watchGrowth } from "./tab-memory.ts";

const STEP_LIMIT_MS = 10 * 60_000;

type Steps = Record<string, (page: Page, log: string) => Promise<unknown>>;

const showView = (page: Page, name: string) => page.getByRole("tab", { name }).click();

async function search(page: Page, query: string): Promise<void> {
  await page.getByRole("searchbox").fill(query);
  await page.locator(".search-bar[aria-busy=true]").waitFor();
  await page.locator(".search-bar[aria-busy=false]").waitFor();
}

const ARRIVING: Steps = {
  loading: openInPage,
  "the Overview's time card": (page) => page.locator(".time-phases").waitFor(),
  "the rest of the Overview": (page) =>
    page.waitForFunction(() => performance.getEntriesByName("binlens:findings").length > 0),
};

export const EXPLORING: Steps = {
  ...ARRIVING,
  async "the tree"(page) {
    await showView(page, "Tree");
    await page.getByRole("treeitem").first().waitFor();
  },
  "searching `Newtonsoft`": (page) => search(page, "Newtonsoft"),
  async "the timeline"(page) {
    await showView(page, "Timeline");
    await page.locator("canvas").first().waitFor();
  },
};

export const REDACTING: Steps = {
  ...ARRIVING,
  async "finding secrets"(page) {
    await page.getByRole("button", { name: "Share" }).click();
    await page.getByRole("menuitem", { name: "Redact…" }).click();
    // A trial click waits until the button is enabled.
    await page.getByRole("button", { name: "Redact", exact: true }).click({ trial: true });
  },
  async redacting(page) {
    await page.getByRole("button", { name: "Redact", exact: true }).click();
    await page.getByRole("button", { name: /^Save the log/ }).waitFor();
  },
};

async function walk(steps: Steps, page: Page, log: string) {
  page.setDefaultTimeout(STEP_LIMIT_MS);
  const growth = await watchGrowth(page);
  const costs: { name: string; ms: number; growthMB: number | undefined }[] = [];
  for (const [name, step] of Object.entries(steps)) {
    const start = performance.now();
    await step(page, log);
    costs.push({ name, ms: performance.now() - start, growthMB: growth() });
  }
  return costs;
}

/** The time of each step, and the peak of memory after it. */
export async function walkFigures(steps: Steps, log: string, runs: number): Promise<Figure[]> {
  const all = await repeat(runs, () => withPage((tab) => walk(steps, tab, log)));
  const figures = all[0].flatMap(({ name }, step): Figure[] => [
    { name: `Chromium: ${name}`, unit: "ms", samples: all.map((costs) => costs[step].ms) },
    {
      name: "The tab's peak growth by then",
      unit: "MB",
      samples: all.flatMap((costs) => costs[step].growthMB ?? []),
    },
  ]);
  return figures.filter((figure) => figure.samples.length > 0);
}
