/** Goes through a log in the page as a user would. */

import type { Page } from "@playwright/test";
import { openInPage } from "./browser.ts";
import { watchGrowth } from "./tab-memory.ts";

const STEP_LIMIT_MS = 5 * 60_000;

const showView = (page: Page, name: string) => page.getByRole("tab", { name }).click();

async function search(page: Page, query: string): Promise<void> {
  await page.getByRole("searchbox").fill(query);
  await page.locator(".search-bar[aria-busy=true]").waitFor();
  await page.locator(".search-bar[aria-busy=false]").waitFor();
}

const STEPS: Record<string, (page: Page, log: string) => Promise<unknown>> = {
  loading: openInPage,
  "the Overview's time card": (page) => page.locator(".time-phases").waitFor(),
  "the rest of the Overview": (page) =>
    page.waitForFunction(() => performance.getEntriesByName("binlens:findings").length > 0),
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

export async function walkThrough(page: Page, log: string) {
  page.setDefaultTimeout(STEP_LIMIT_MS);
  const growth = await watchGrowth(page);
  const costs: { name: string; ms: number; growthMB: number | undefined }[] = [];
  for (const [name, step] of Object.entries(STEPS)) {
    const start = performance.now();
    await step(page, log);
    costs.push({ name, ms: performance.now() - start, growthMB: growth() });
  }
  return costs;
}
