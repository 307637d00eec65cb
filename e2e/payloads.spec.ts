import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, fixture, test, upload } from "./app.ts";

const rowsOf = (page: Page) => page.getByRole("tree", { name: "Payload" }).getByRole("treeitem");
const selectedRow = (page: Page) => rowsOf(page).and(page.locator("[aria-selected=true]"));

test("a dropped .resx lists its entries, and a list has its raw members a click away", async ({
  app,
  page,
}) => {
  await app.choose(fixture("nrbf/Form.resx"));
  await expect(rowsOf(page)).toHaveText([/tree.Nodes\s+Node/, /combo.Items 2 items List<String>/]);
  await app.press("ArrowDown", "ArrowRight");
  await expect(rowsOf(page).last()).toContainText('[1] "two"');
  await page.getByRole("button", { name: "Raw members" }).click();
  await expect(rowsOf(page).last()).toContainText("_version 2");
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    expect((await new AxeBuilder({ page }).include("[role=dialog]").analyze()).violations).toEqual([]);
  }
});

test("a payload is known by content, and a cycle leads back", async ({ app, page }) => {
  await app.choose({ ...fixture("nrbf/class-graph.nrbf"), name: "state.cache" });
  await expect(rowsOf(page)).toHaveCount(5);
  await app.press("ArrowDown", "ArrowDown", "ArrowRight");
  await expect(rowsOf(page)).toHaveCount(9);
  await app.press("ArrowDown", "ArrowDown");
  await expect(selectedRow(page)).toContainText("open elsewhere");
  await app.press("ArrowRight");
  await expect(selectedRow(page)).toContainText("root");
  await expect(rowsOf(page)).toHaveCount(9);
});

test("huge and damaged payloads open", async ({ app, page }) => {
  await app.choose(fixture("nrbf/null-run-huge.nrbf"));
  await expect(rowsOf(page).last()).toContainText("200,000,000 nulls");
  await app.choose(fixture("nrbf/deep-chain.nrbf"));
  await expect(page.getByRole("dialog")).toContainText("40,000 records");
  await app.choose(upload("cut.bin", fixture("nrbf/list.nrbf").buffer.subarray(0, 40)));
  await expect(page.getByRole("alert")).toContainText("the data ends early");
});

test("MSB3825 leads to its entry, or asks for the file", async ({ app, page }) => {
  await app.choose({ ...fixture("nrbf/msb3825.binlog"), name: "forms.binlog" });
  const card = page.locator(".card", { hasText: "Resources that need BinaryFormatter" });
  const links = card.getByRole("button", { name: "combo.Items" });
  await links.first().click();
  await expect(selectedRow(page)).toContainText("combo.Items");
  await app.press("Escape");

  await links.last().click();
  await expect(page.getByRole("dialog")).toContainText("/src/forms/Other.resx");
  await app.choose({ ...fixture("nrbf/Form.resx"), name: "Other.resx" });
  await expect(selectedRow(page)).toContainText("combo.Items");
  await app.press("Escape");

  await card.getByRole("button", { name: "Show in tree" }).nth(2).click();
  await app.inspector.getByRole("button", { name: "Show what tree.Nodes holds" }).click();
  await expect(page.getByRole("dialog", { name: "Other.resx" })).toBeVisible();
  await expect(selectedRow(page)).toContainText("tree.Nodes");
});

test("an embedded payload offers to be decoded, and other files do not", async ({ app, page }) => {
  await app.open("embedded-files");
  await app.showView("Files");
  const decode = page.getByRole("button", { name: "Decode" });
  await page.getByRole("treeitem", { name: "Form.resx" }).click();
  await expect(page.locator(".banner")).toContainText("2 resources are serialized");
  await page.getByRole("treeitem", { name: "state.cache" }).click();
  await expect(page.locator(".banner")).toContainText("This is a BinaryFormatter payload");
  await decode.click();
  await expect(rowsOf(page).first()).toBeVisible();
  await app.press("Escape");
  await page.getByRole("treeitem", { name: "utf8.txt" }).click();
  await expect(page.locator(".cm-line").first()).toHaveText("Größe café");
  await expect(decode).toBeHidden();
});
