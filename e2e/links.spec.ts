import type { ServerResponse } from "node:http";
import type { Page } from "@playwright/test";
import { App, expect, fixture, upload } from "./app.ts";
import { sendLog, sendStart, test } from "./site.ts";
import { logWithProject } from "./slices.ts";

async function copyLink(app: App): Promise<string> {
  await app.page.getByRole("button", { name: "Share" }).click();
  await app.page.getByRole("menuitem", { name: "Copy link" }).click();
  await expect(app.page.getByText("Link copied")).toBeVisible();
  return app.clipboard();
}

async function openInNewTab(page: Page, link: string): Promise<App> {
  const tab = await page.context().newPage();
  await tab.goto(link);
  return new App(tab);
}

test("a link to a URL leads another tab to the same place", async ({ app, page, serve }) => {
  const { origin } = await serve((_, response) => sendLog(response, fixture("embedded-files.binlog").buffer));
  await page.goto(`./#url=${origin}/a.binlog&view=tree&p.any=a+%26+b`);
  await app.select("e.proj");
  const link = await copyLink(app);
  expect(link).toContain("&p.any=a+%26+b");
  await expect(page).toHaveURL(link);

  const other = await openInNewTab(page, link);
  await expect(other.selectedRow).toContainText("e.proj");
  await other.expectLoaded("a.binlog");
  await expect(other.page).toHaveURL(link);
});

test("a link to a local log asks for it, and knows it by content", async ({ app, page }) => {
  await app.openTree("embedded-files");
  await app.select("e.proj");
  const other = await openInNewTab(page, await copyLink(app));
  await expect(other.page.getByText("This link points into embedded-files.binlog")).toBeVisible();

  await other.choose(upload("embedded-files.binlog", fixture("cycle.binlog").buffer));
  await expect(other.page.getByText("is not the log that the link points to")).toBeVisible();
  await other.choose(upload("renamed.binlog", fixture("embedded-files.binlog").buffer));
  await expect(other.selectedRow).toContainText("e.proj");
  await expect(other.page.getByRole("button", { name: "Choose the file" })).toBeHidden();
});

test("a link does not take a slice for its original, and opens without a stamp", async ({ app, page }) => {
  const [whole, slice] = [logWithProject("whole", 1), logWithProject("slice", 2)];
  await app.choose(whole);
  await app.showView("Tree");
  await app.select("whole");
  await expect(page).toHaveURL(/&stamp=/);
  const link = await copyLink(app);

  const other = await openInNewTab(page, link);
  await other.choose(slice);
  await expect(other.page.getByText("which holds other parts of this build")).toBeVisible();
  await expect(other.selectedRow.filter({ hasText: "slice" })).toHaveCount(0);
  await other.choose({ ...whole, name: "renamed.binlog" });
  await expect(other.selectedRow).toContainText("whole");
  await expect(other.page.getByRole("button", { name: "Choose the file" })).toBeHidden();

  const unstamped = await openInNewTab(page, link.replace(/&stamp=\w+/, ""));
  await unstamped.choose(whole);
  await expect(unstamped.selectedRow).toContainText("whole");
});

test("a link to a log and its slice asks for both", async ({ app, page }) => {
  const [whole, slice] = [logWithProject("whole", 1), logWithProject("slice", 2)];
  await app.choose(whole, slice);
  await expect(page).toHaveURL(/local=whole.binlog&id=(\w+)&local=slice.binlog&id=\1/);
  const link = page.url();
  await page.reload();
  await app.choose(whole);
  await expect(page.getByText("This link points into slice.binlog")).toBeVisible();
  await app.choose(slice);
  await expect(page).toHaveURL(link);
});

test("Back and Forward go by clicks, and a run of arrow keys is one step", async ({ app, page }) => {
  await app.openTree("embedded-files");
  await app.select("e.proj");
  await app.press("ArrowUp", "Home");
  await expect(page).toHaveURL(/node=build/);
  await app.showView("Files");

  await page.goBack();
  await expect(app.selectedRow).toContainText("Build");
  await page.goBack();
  await expect(app.selectedRow).toContainText("e.proj");
  await page.goForward();
  await page.goForward();
  await expect(page.getByRole("tab", { name: "Files", selected: true })).toBeVisible();
});

test("a selection that the page makes by itself does not trap Back", async ({ app, page }) => {
  await app.openTree("cycle");
  await expect(page).toHaveURL(/node=/);
  await page.goBack();
  await expect(page.getByRole("tab", { name: "Overview", selected: true })).toBeVisible();
});

test("several URLs open in order, and one that fails does not stop the rest", async ({
  app,
  page,
  serve,
}) => {
  const { origin } = await serve(({ url }, response) =>
    sendLog(response, url === "/empty" ? Buffer.of() : fixture(url!.slice(1)).buffer),
  );
  await page.goto(`./#url=${origin}/empty&url=${origin}/cycle.binlog&url=${origin}/embedded-files.binlog`);
  await expect(page).toHaveURL(/#v=1&url=[^&]*cycle.binlog&id=\w+&url=[^&]*embedded-files.binlog&id=/);
  await expect(page.getByRole("alert")).toContainText("Could not open empty");
  await page.goto(`./#url=${origin}/cycle.binlog&url=${origin}/embedded-files.binlog&show=1`);
  await app.expectLoaded("cycle.binlog");
});

test("a link to several local logs asks for each", async ({ app, page }) => {
  await app.choose(fixture("cycle.binlog"), fixture("embedded-files.binlog"));
  await expect(page).toHaveURL(/local=cycle.binlog&id=\w+&local=embedded-files.binlog&id=/);
  const link = page.url();
  await page.reload();
  await expect(page.getByText("This link points into cycle.binlog")).toBeVisible();
  await app.open("cycle");
  await expect(page.getByText("This link points into embedded-files.binlog")).toBeVisible();
  await app.choose(fixture("embedded-files.binlog"));
  await expect(page).toHaveURL(link);
});

test("a link from a newer version says so, and one with nonsense still opens", async ({ app, page }) => {
  await page.goto("./#v=2&url=x");
  await expect(page.getByRole("alert")).toContainText("newer Binlens");
  await page.goto("./#v=1&bundled=1&view=nowhere&node=%E0%A4&line=-3&show=9");
  await app.expectLoaded("sample.binlog");
});

test("a link's node is selected when loading reaches it", async ({ app, page, serve }) => {
  const log = fixture("demo-clean.binlog").buffer;
  let held: ServerResponse | undefined;
  const { origin } = await serve((_, response) => sendStart((held = response), log, 300_000));
  await page.goto(`./#url=${origin}/a.binlog&view=tree&node=17611`);
  await expect(app.rows.first()).toBeVisible();
  held!.end(log.subarray(300_000));
  await expect(app.selectedRow).toHaveText("Build succeeded.");
});

test("a link holds the query and the open file", async ({ app, page }) => {
  await page.goto("./#v=1&bundled=1&view=files");
  await page.getByRole("textbox", { name: "Filter files" }).fill("App.csproj");
  await page
    .getByRole("treeitem", { name: /App\.csproj/ })
    .last()
    .click();
  await expect(page.locator(".cm-line").first()).toContainText("<Project");
  await app.showView("Tree");
  await page.getByRole("searchbox").fill("$task Csc");
  await expect(page).toHaveURL(/Csc/);

  const other = await openInNewTab(page, await copyLink(app));
  await expect(other.page.getByRole("searchbox")).toHaveValue("$task Csc");
  await other.showView("Files");
  await expect(other.page.locator(".cm-line").first()).toContainText("<Project");
});
