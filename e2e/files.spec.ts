import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { expect, fixture, test } from "./app.ts";

test("text reads correctly in every encoding, and a binary file downloads", async ({ app, page }) => {
  await app.open("embedded-files");
  await app.showView("Files");
  for (const name of ["utf8.txt", "utf8-bom.txt", "utf16le.txt", "utf16be.txt", "windows-1252.txt"]) {
    await page.getByRole("treeitem", { name }).click();
    await expect(page.getByRole("heading", { name })).toBeVisible();
    await expect(page.locator(".cm-line").first()).toHaveText("Größe café");
  }
  await page.getByRole("treeitem", { name: "empty.txt" }).click();
  await expect(page.getByText("This file is empty")).toBeVisible();

  await page.getByRole("textbox", { name: "Filter files" }).fill("BINARY");
  await expect(page.getByRole("treeitem")).toHaveText([/embedded/, /binary.bin/]);
  await page.getByRole("treeitem").last().click();
  await expect(page.getByText(/^A binary file/)).toBeVisible();
  const started = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download", exact: true }).click();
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
    await expect(page.getByRole("treeitem", { name: "Docs.csproj" }).first()).toBeVisible();
  });

  test("after its log", async ({ app, page }) => {
    await app.open("demo-sidecar");
    await app.showView("Files");
    await expect(page.getByText("This log holds no source files")).toBeVisible();
    await app.choose(sidecar);
    await expect(page.getByRole("treeitem", { name: "Docs.csproj" }).first()).toBeVisible();
  });

  test("before its log", async ({ app, page }) => {
    await app.choose(sidecar);
    await expect(page.getByText(/source files, not its log/)).toBeVisible();
    await app.choose(log);
    await app.showView("Files");
    await expect(page.getByRole("treeitem", { name: "Docs.csproj" }).first()).toBeVisible();
  });
});

test("the folder tree works by keyboard, lists a file's targets and keeps tabs", async ({ app, page }) => {
  await app.open("demo-clean");
  await app.showView("Files");
  await expect(page.getByRole("treeitem").nth(1)).toHaveText("src/demo/");
  await page.getByRole("textbox", { name: "Filter files" }).fill("demo/directory.build");
  await page.getByRole("tree", { name: "Embedded files" }).focus();
  await app.press("ArrowDown", "ArrowDown", "Enter", "ArrowDown", "ArrowRight");
  await expect(page.getByRole("treeitem").last()).toHaveText("Sign");
  await app.press("ArrowDown", "Enter");
  await expect(page.locator(".cm-activeLine")).toContainText('Name="Sign"');
  await app.expectAccessible();

  await page.getByRole("button", { name: "Close Directory.Build.targets" }).click();
  await expect(page.getByRole("heading", { name: "Directory.Build.props" })).toBeVisible();
  await expect(page.getByRole("navigation", { name: "Open files" })).toHaveText("Directory.Build.props");
  await page.getByTitle("Fold line", { exact: true }).first().click();
  await expect(page.locator(".cm-content")).not.toContainText("Channel");
});

test("find in files leads to the line", async ({ app, page }) => {
  await app.open("demo-clean");
  await app.showView("Files");
  await page.getByRole("tab", { name: "Find" }).click();
  await page.getByRole("textbox", { name: "Find in files" }).fill("$(channel)");
  await expect(page.getByText("1 line in 1 file", { exact: true })).toBeVisible();
  await expect(page.getByRole("option").first()).toHaveText("Directory.Build.targets/src/demo/");
  await page.getByRole("option").last().click();
  await expect(page.locator(".cm-activeLine")).toContainText("$(Channel)-app");
  await app.expectAccessible();
});

test("all files download as one zip", async ({ app, page }) => {
  await app.open("embedded-files");
  await app.showView("Files");
  const started = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download all as a zip" }).click();
  const entries = unzipSync(readFileSync(await (await started).path()));
  expect(new TextDecoder().decode(entries["src/embedded/utf8.txt"])).toContain("Größe café");
});
