import type { Page } from "@playwright/test";
import { expect, fixture } from "./app.ts";
import { sendLog, test } from "./site.ts";

/** Writes a file in the browser's own file system, whose handles are real ones, and has the picker give it. */
async function writeToDisk(page: Page, name: string): Promise<void> {
  await page.evaluate(
    async (base64) => {
      const folder = await navigator.storage.getDirectory();
      const handle = await folder.getFileHandle("msbuild.binlog", { create: true });
      const writable = await handle.createWritable();
      await writable.write(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
      await writable.close();
      Object.assign(window, { showOpenFilePicker: async () => [handle] });
    },
    fixture(`${name}.binlog`).buffer.toString("base64"),
  );
}

test("reload picks up a rebuilt log, and keeps the parameters and the selection", async ({
  app,
  page,
  serve,
}) => {
  let name = "demo-clean";
  const { origin } = await serve((_, response) => sendLog(response, fixture(`${name}.binlog`).buffer));
  await page.goto(`./#url=${origin}/msbuild.binlog&view=tree&p.any=kept`);
  await app.expectLoaded("msbuild.binlog");
  await app.tree.focus();
  await app.press("End");
  await expect(app.selectedRow).toHaveAttribute("aria-level", "2");
  const text = await app.selectedRow.locator(".node-text").first().innerText();
  const field = (key: string) => new URLSearchParams(new URL(page.url()).hash).get(key);
  await expect.poll(() => field("node")).not.toBeNull();
  const before = field("node");

  name = "demo-noop";
  await page.getByRole("button", { name: "Reload this log" }).click();
  await expect.poll(() => [null, before].includes(field("node"))).toBe(false);
  await expect(app.selectedRow).toContainText(text);
  expect(field("p.any")).toBe("kept");
});

test("a picked file is listed as recent, and is read afresh each time", async ({ app, page }) => {
  await writeToDisk(page, "embedded-files");
  await page.getByRole("button", { name: "Open a log" }).click();
  await app.showView("Tree");
  await app.select("e.proj");

  await writeToDisk(page, "failed-without-error");
  await page.getByRole("button", { name: "Reload this log" }).click();
  await expect(page.getByText("What was selected is not in the new log")).toBeVisible();

  await page.getByRole("button", { name: "Close this log" }).click();
  const recent = page.getByRole("region", { name: "Recent logs" });
  await recent.getByRole("button", { name: /^msbuild.binlog/ }).click();
  await expect(page.getByRole("heading", { name: /Quiet failed/ })).toBeVisible();

  await page.getByRole("button", { name: "Close this log" }).click();
  await recent.getByRole("button", { name: "Forget msbuild.binlog" }).click();
  await expect(recent).toBeHidden();
});

test("without a handle, reload asks for the file", async ({ app, page }) => {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Open a log" }).click();
  await (await chooser).setFiles(fixture("embedded-files.binlog"));
  await app.showView("Tree");
  await app.select("e.proj");

  const again = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Reload this log" }).click();
  await (await again).setFiles({ ...fixture("embedded-files.binlog"), name: "new.binlog" });
  await app.expectLoaded("new.binlog");
  await expect(app.selectedRow).toContainText("e.proj");
});
