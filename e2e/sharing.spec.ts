import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test, upload } from "./app.ts";

async function save(page: Page) {
  const saving = page.waitForEvent("download");
  await page.getByRole("button", { name: /^Save the log \(/ }).click();
  const file = await saving;
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

async function openRedaction(page: Page) {
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("menuitem", { name: "Redact…" }).click();
  const dialog = page.getByRole("dialog", { name: "Redact" });
  await expect(dialog.getByRole("group", { name: "User names" })).toBeVisible();
  return dialog;
}

test("redaction removes what is ticked and what the user adds", async ({ app, page }) => {
  await app.open("secrets");
  const dialog = await openRedaction(page);
  await expect(dialog).not.toContainText(/madeup/i);
  await dialog.getByLabel("Also remove these texts").fill("feed.example.test");
  await dialog.getByRole("button", { name: "Scan again" }).click();
  await expect(dialog.getByRole("group", { name: "Your own texts and patterns" })).toContainText("3 places");
  await dialog.getByRole("checkbox", { name: /^DeployPassword/ }).uncheck();
  await dialog.getByRole("button", { name: "Redact", exact: true }).click();
  await expect(dialog.getByRole("status")).toContainText("Removed 11 values");

  const { name, bytes } = await save(page);
  const text = gunzipSync(bytes).toString();
  expect(name).toBe("secrets.redacted.binlog");
  expect(new Set(text.match(/madeup[\w-]{4}|feed\.example/gi))).toEqual(new Set(["MADEUP-two"]));
});

test("a bad pattern is named, and can be put right", async ({ app, page }) => {
  await app.open("secrets");
  const dialog = await openRedaction(page);
  await dialog.getByLabel("regular expressions").fill("(");
  await dialog.getByRole("button", { name: "Scan again" }).click();
  await expect(dialog.getByRole("alert")).toContainText("Pattern 1 cannot be used");
  await dialog.getByLabel("regular expressions").fill("");
  await dialog.getByRole("button", { name: "Scan again" }).click();
  await expect(dialog.getByRole("button", { name: "Redact", exact: true })).toBeEnabled();
});

test("the dialog is accessible in both themes", async ({ app, page }) => {
  await page.setViewportSize({ width: 800, height: 700 });
  await app.open("secrets");
  await openRedaction(page);
  // The findings scroll by themselves, and do not run over what is below them.
  await expect(page.getByRole("checkbox", { name: /^User names/ })).not.toBeInViewport();
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    expect((await new AxeBuilder({ page }).include("[role=dialog]").analyze()).violations).toEqual([]);
  }
});

test("a project's menu saves it as a log that opens", async ({ app, page }) => {
  await app.openTree("critical-path");
  await app.select(/^All\./i);
  await app.chooseFromMenu("Save this project as a log…");
  const { name, bytes } = await save(page);
  await app.press("Escape");
  await app.choose(upload(name, bytes));
  await app.expectLoaded(name);
  await app.showView("Tree");
  await expect(app.row(/^All\./i).first()).toBeVisible();
  await expect(app.row(/^Web\./i)).toHaveCount(0);
});
