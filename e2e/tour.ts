import type { BrowserContext } from "@playwright/test";
import { expect, type App } from "./app.ts";

/** Opens a source file and every view, so that each lazy part of the page has to load. */
export async function tour(app: App): Promise<void> {
  const { page } = app;
  await app.showView("Files");
  await page.getByRole("textbox", { name: "Filter files" }).fill(".csproj");
  await page
    .getByRole("treeitem", { name: /\.csproj/ })
    .first()
    .click();
  await expect(page.locator(".cm-content")).toContainText("<Project");
  for (const tab of await page.getByRole("tablist", { name: "Views" }).getByRole("tab").all()) {
    await tab.click();
    await expect(page.locator(".empty-state-loading")).toHaveCount(0);
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
}

/** Fills with every request from now on, and with everything that the policy refuses. */
export function watchTraffic(context: BrowserContext) {
  const traffic = { requests: [] as string[], refusals: [] as string[] };
  context.on("request", (request) => {
    if (!/^(blob|data):/.test(request.url())) traffic.requests.push(request.url());
  });
  context.on("console", (message) => {
    if (/Content.Security.Policy/.test(message.text())) traffic.refusals.push(message.text());
  });
  return traffic;
}
