/** A log that another page sends is in memory, so one that stays after closing costs its whole size. */

import type { Page } from "@playwright/test";
import { expect, fixture, test, type App } from "./app.ts";

/** Drops files that nothing but the page refers to. Playwright would keep those that it uploads. */
async function drop(page: Page, ...names: string[]): Promise<void> {
  const files = names.map((name) => ({ name, text: fixture(name).buffer.toString("base64") }));
  await page.evaluate((contents) => {
    const dataTransfer = new DataTransfer();
    for (const { name, text } of contents) {
      const file = new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name);
      (window.dropped ??= []).push(new WeakRef(file));
      dataTransfer.items.add(file);
    }
    const options = { dataTransfer, bubbles: true, cancelable: true };
    document.querySelector("main").dispatchEvent(new DragEvent("drop", options));
  }, files);
}

/** Opens another log, since React keeps what it rendered last until it renders again. */
async function expectReplacedForGood(app: App): Promise<void> {
  await drop(app.page, "demo-noop.binlog");
  await app.expectLoaded("demo-noop.binlog");
  async function namesInMemory() {
    await app.page.requestGC();
    return app.page.evaluate(() => window.dropped.flatMap((file) => file.deref()?.name ?? []));
  }
  await expect.poll(namesInMemory).toEqual(["demo-noop.binlog"]);
}

test("a log leaves memory after every view has shown it", async ({ app, page }) => {
  await drop(page, "demo-clean.binlog");
  await app.expectLoaded("demo-clean.binlog");
  for (const view of ["Tree", "Timeline", "Files", "Outputs", "Dependencies"]) await app.showView(view);
  await app.search("Csc");
  await expectReplacedForGood(app);
});

test("compared logs leave memory", async ({ app, page }) => {
  await drop(page, "demo-clean.binlog", "demo-changed.binlog");
  await expect(page.getByRole("region", { name: "Likely causes" })).toBeVisible();
  await app.showView("Overview");
  await expectReplacedForGood(app);
});

test("a log leaves memory although its worker never answers", async ({ app, page }) => {
  await app.awaitWorkers();
  const workers = page.workers();
  await drop(page, "demo-clean.binlog");
  await app.expectLoaded("demo-clean.binlog");
  for (const worker of workers) await worker.evaluate(() => void (self.postMessage = () => {}));
  await app.showView("Timeline");
  await page.getByRole("button", { name: "Close this log" }).click();
  await expectReplacedForGood(app);
});
