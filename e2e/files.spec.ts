import { readFileSync } from "node:fs";
import { expect, fixture, test } from "./app.ts";

test("text reads correctly in every encoding, and a binary file downloads", async ({ app, page }) => {
  await app.open("embedded-files");
  await app.showView("Files");
  for (const name of ["utf8.txt", "utf8-bom.txt", "utf16le.txt", "utf16be.txt", "windows-1252.txt"]) {
    await page.getByRole("option", { name }).click();
    await expect(page.getByRole("heading", { name })).toBeVisible();
    await expect(page.locator(".cm-line").first()).toHaveText("Größe café");
  }
  await page.getByRole("option", { name: "empty.txt" }).click();
  await expect(page.getByText("This file is empty")).toBeVisible();

  await page.getByRole("textbox", { name: "Filter files" }).fill("BINARY");
  await expect(page.getByRole("option")).toHaveCount(1);
  await page.getByRole("option").click();
  await expect(page.getByText(/^A binary file/)).toBeVisible();
  const started = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download" }).click();
  const download = await started;
  expect(download.suggestedFilename()).toBe("binary.bin");
  expect([...readFileSync(await download.path()).subarray(0, 4)]).toEqual([0, 1, 2, 3]);
});

test.describe("a sidecar supplies the sources", () => {
  const log = fixture("demo-sidecar.binlog");
  const sidecar = fixture("demo-sidecar.ProjectImports.zip");

  test("with its log", async ({ app, page }) => {
    await app.choose(sidecar, log);
    await app.showView("Files");
    await expect(page.getByRole("option", { name: "Docs.csproj" }).first()).toBeVisible();
  });

  test("after its log", async ({ app, page }) => {
    await app.open("demo-sidecar");
    await app.showView("Files");
    await expect(page.getByText("This log holds no source files")).toBeVisible();
    await app.choose(sidecar);
    await expect(page.getByRole("option", { name: "Docs.csproj" }).first()).toBeVisible();
  });

  test("before its log", async ({ app, page }) => {
    await app.choose(sidecar);
    await expect(page.getByText(/source files, not its log/)).toBeVisible();
    await app.choose(log);
    await app.showView("Files");
    await expect(page.getByRole("option", { name: "Docs.csproj" }).first()).toBeVisible();
  });
});
