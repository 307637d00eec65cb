import { expect, test, type App } from "./app.ts";

function textsAtLevel(app: App, level: number) {
  return app.tree.locator(`[aria-level="${level}"] .node-text`);
}

test("a failed build opens at its error, under a task with a split command line", async ({ app, page }) => {
  await app.openTree("demo-changed");
  await expect(app.selectedRow).toContainText("CS0103");
  await page.getByRole("navigation", { name: "Breadcrumb" }).getByRole("button", { name: "Csc" }).click();
  await expect(app.selectedRow).toContainText("Csc");
  await expect(app.inspector.getByText("/noconfig", { exact: true })).toBeVisible();
  await app.inspector.getByText("/reference:").click();
  await expect(app.inspector.getByText(/Newtonsoft\.Json\.dll/)).toBeVisible();
});

test("keys walk the tree, and none is lost when they come at once", async ({ app }) => {
  await app.openTree("oddities");
  await app.select("odd.proj");
  await app.press("ArrowRight", "ArrowRight", "t", "w");
  await expect(app.selectedRow).toContainText("Twins");
  await app.press("ArrowLeft");
  await expect(app.selectedRow).toContainText("odd.proj");
  await app.press("ArrowLeft");
  await expect(app.selectedRow).toHaveAttribute("aria-expanded", "false");

  await app.expand("odd.proj", "Many", "N6");
  await app.tree.evaluate((tree) => {
    const keys = ["ArrowRight", ...Array<string>(200).fill("ArrowDown"), "ArrowUp", " ", "ArrowUp"];
    for (const key of keys) tree.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  });
  await expect(app.selectedRow).toHaveAttribute("aria-posinset", "199");
  await expect(app.selectedRow).toHaveAttribute("aria-setsize", "100000");
});

test("the last row is reached by key, wheel and scrollbar when rows outnumber the spacer", async ({
  app,
  page,
}) => {
  await app.openTree("oddities");
  await app.press("*", "End");
  await expect(app.selectedRow).toBeInViewport();
  await expect(app.selectedRow).not.toHaveAttribute("aria-level", "1");
  const last = page.locator(`[id="${await app.selectedRow.getAttribute("id")}"]`);
  await expect(app.rows.last()).toHaveAttribute("aria-selected", "true");
  expect(await app.tree.evaluate((tree) => tree.scrollHeight)).toBe(4_000_000);

  await app.tree.hover();
  await page.mouse.wheel(0, -220);
  await expect(last).toBeHidden();
  await page.mouse.wheel(0, 220);
  await expect(last).toBeInViewport();

  await app.tree.evaluate((tree) => tree.scrollTo(0, 0));
  await expect(app.rows.first()).toHaveAttribute("aria-level", "1");
  await app.tree.evaluate((tree) => tree.scrollTo(0, tree.scrollHeight));
  await expect(last).toBeInViewport();

  await page.getByRole("button", { name: "Collapse all" }).click();
  await expect(app.row("odd.proj")).toHaveAttribute("aria-expanded", "false");
});

test("children are sorted, filtered and copied from the context menu", async ({ app, page }) => {
  await app.openTree("oddities");
  await app.expand("odd.proj", "Many", "N3");
  await expect(textsAtLevel(app, 5).nth(1)).toHaveText("10");
  await app.chooseFromMenu("Sort children by name");
  await expect(textsAtLevel(app, 5).nth(1)).toHaveText("01");

  await app.chooseFromMenu("Filter children…");
  await expect(page.getByRole("textbox", { name: "Filter children" })).toBeFocused();
  await page.keyboard.type("42");
  await app.press("Enter");
  await expect(textsAtLevel(app, 5)).toHaveText(["42"]);
  await expect(app.selectedRow).toContainText("filter: 42");
  await app.press("ArrowDown", "ControlOrMeta+c");
  await expect.poll(() => app.clipboard()).toBe("42");

  await app.press("ArrowLeft", "Shift+F10");
  await page.getByRole("menuitem", { name: "Reset sort and filter" }).click();
  await expect(textsAtLevel(app, 5).nth(1)).toHaveText("10");
  await expect(app.tree).toBeFocused();
  await app.select("N2");
  await app.chooseFromMenu("Copy subtree");
  await expect.poll(async () => (await app.clipboard()).trim().split(/\s+/).join("")).toBe("N20123456789");
});

test("markup stays text, control characters show, and a huge message is shown and copied whole", async ({
  app,
}) => {
  await app.openTree("oddities");
  await app.expand("odd.proj", "Text");
  await app.press("*");
  await app.page.mouse.wheel(0, 660);
  await app.select(/^0123456789abcdef/);
  const text = app.inspector.getByRole("textbox", { name: "Full text" });
  await expect(text).toContainText("0123456789abcdef");
  await app.inspector.getByRole("button", { name: "Copy the full text" }).click();
  await expect
    .poll(() => app.page.evaluate(async () => (await navigator.clipboard.readText()).length))
    .toBeGreaterThan(8e6);

  await app.select(/^nul␀here/);
  await expect(app.inspector.getByRole("tabpanel")).toContainText("returns");
  await app.page.mouse.wheel(0, 220);
  await app.select("<b>bold</b> &amp; <img src=x>");
  await expect(app.page.locator("main img")).toHaveCount(0);
});

test("a path that has no room shows its end, and a heading shows its file", async ({ app, page }) => {
  await page.setViewportSize({ width: 800, height: 900 });
  await app.openTree("demo-no-imports");
  await app.search("$import Microsoft.Common.props");
  await app.press("Enter");
  await expect(app.inspector.getByRole("heading").first()).toHaveText("Microsoft.Common.props");
  for (const row of [app.selectedRow, app.results.first()]) {
    const words = (await row.locator(".node-words").boundingBox())!;
    const path = (await row.getByText(/\/.*props$/).boundingBox())!;
    expect(path.x).toBeLessThan(words.x);
    expect(path.x + path.width).toBeLessThanOrEqual(words.x + words.width);
  }
});

test("a browser that refuses a late copy gets another click", async ({ app, page }) => {
  await app.openTree("critical-path");
  await app.select("All.proj");
  // As Safari does, this allows copying only while a click or a key press is handled.
  await page.evaluate(() => {
    const write = navigator.clipboard.writeText.bind(navigator.clipboard);
    navigator.clipboard.writeText = (text) =>
      window.event instanceof UIEvent ? write(text) : Promise.reject(new Error("Not allowed"));
    document.execCommand = () => false;
  });
  await app.press("ControlOrMeta+c");
  await page.getByRole("button", { name: "Copy", exact: true }).click();
  await expect.poll(() => app.clipboard()).toContain("All.proj");
});
