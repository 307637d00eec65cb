import type { BrowserContext, Page } from "@playwright/test";
import { zipSync } from "fflate";
import { App, expect, upload, type Upload } from "./app.ts";
import { isInTemporaryFile, largeLog, SPILLED_ERROR, temporaryFiles } from "./large-log.ts";
import { sendLog, test } from "./site.ts";

// In one worker, so that the log is made once.
test.describe.configure({ mode: "default" });

let log: Upload;
test.beforeAll(() => void (log = upload("large.binlog", largeLog())));

const filesOf = (page: Page) => page.evaluate(temporaryFiles);

async function openLargeLog(app: App, handOver = (): Promise<unknown> => app.choose(log)): Promise<void> {
  await app.awaitWorkers();
  await handOver();
  await app.expectLoaded(log.name);
  await expect(app.page.getByRole("heading", { name: SPILLED_ERROR })).toBeVisible();
}

async function newTab(context: BrowserContext): Promise<App> {
  const page = await context.newPage();
  await page.goto("./");
  return new App(page);
}

async function allowBytes(page: Page, quotaSize: number): Promise<void> {
  const browser = await page.context().newCDPSession(page);
  await browser.send("Storage.overrideQuotaForOrigin", { origin: new URL(page.url()).origin, quotaSize });
}

test("a large log goes to temporary files, which closing it removes", async ({ app, page }) => {
  await openLargeLog(app);
  expect(await filesOf(page)).toHaveLength(2);
  // Only the inflating worker's file has short strings.
  expect(await page.evaluate(isInTemporaryFile, SPILLED_ERROR)).toBe(true);
  await expect(page.getByText("temporary file")).toBeHidden();
  await page.getByRole("button", { name: "Close this log" }).click();
  await expect.poll(() => filesOf(page)).toEqual([]);
});

for (const [how, level] of [
  ["deflated", 1],
  ["stored", 0],
] as const) {
  test(`the inflating worker also takes a log that is ${how} in a zip`, async ({ app, page }) => {
    const zip = upload("logs.zip", zipSync({ [log.name]: log.buffer }, { level }));
    await openLargeLog(app, () => app.choose(zip));
    expect(await page.evaluate(isInTemporaryFile, SPILLED_ERROR)).toBe(true);
  });
}

test("the inflating worker also takes a download", async ({ app, page, serve }) => {
  const { origin } = await serve((_, response) => sendLog(response, log.buffer));
  await openLargeLog(app, () => page.goto(`./#url=${origin}/${log.name}`));
  expect(await page.evaluate(isInTemporaryFile, SPILLED_ERROR)).toBe(true);
});

test("a tab that has ended is swept up after, and one that is open is left alone", async ({ app, page }) => {
  await openLargeLog(app);
  const ownFiles = await filesOf(page);
  const other = await newTab(page.context());
  await openLargeLog(other);
  expect(await filesOf(page)).toHaveLength(4);
  // As in a crash, none of its code runs any more.
  await other.page.close();

  const next = await newTab(page.context());
  await expect.poll(() => filesOf(page)).toEqual(ownFiles);
  await app.showView("Tree");
  await expect(app.results).toHaveText([SPILLED_ERROR]);

  // A tab that was there already need not start again to sweep.
  await page.close();
  await expect.poll(() => filesOf(next.page)).toEqual([]);
});

for (const [when, quota] of [
  ["from the start", 1],
  ["early", 4 * 2 ** 20],
  ["late", 24 * 2 ** 20],
] as const) {
  test(`a disk that is full ${when} loses nothing, and is mentioned`, async ({ app, page }) => {
    await allowBytes(page, quota);
    await openLargeLog(app);
    await expect(page.getByRole("main")).toContainText(
      /temporary file could not be written \(the disk is full/,
    );
    await expect(page.getByRole("contentinfo")).toContainText("12,290 events");
    await page.getByRole("button", { name: "Close this log" }).click();
    await allowBytes(page, 2 ** 30);
    await expect.poll(() => filesOf(page)).toEqual([]);
  });
}
