import { readFileSync } from "node:fs";
import { expect, fixture, test, type App } from "./app.ts";

async function show(app: App, log: string, tab: string) {
  await app.choose({ ...fixture(`${log}.binlog`), name: "build.binlog" });
  await app.expectLoaded("build.binlog");
  await app.showView("Dependencies");
  await app.page.getByRole("tab", { name: tab, exact: true }).click();
}

test("a project is found in the graph, narrowed to, exported and followed to the tree", async ({
  app,
  page,
}) => {
  await show(app, "dependencies/packages", "Project graph");
  await expect(page.locator(".graph-edge")).toHaveCount(3);
  await page.getByLabel("Transitive edges").check();
  await expect(page.locator(".graph-edge")).toHaveCount(4);

  const leftOf = async (text: string) =>
    (await page.locator(".graph-vertex", { hasText: text }).boundingBox())!.x;
  const isTopFirst = async () => (await leftOf("Tests.csproj")) < (await leftOf("Lib.csproj"));
  expect(await isTopFirst()).toBe(true);
  await page.getByLabel("Inverted").check();
  await expect.poll(isTopFirst).toBe(false);

  await page.getByLabel("Find in the graph").fill("tool");
  await app.press("Enter");
  await expect(page.getByRole("list", { name: "Referenced by" })).toHaveText("Tests.csproj");
  await page.getByLabel("Show", { exact: true }).selectOption("neighbours");
  await expect(page.locator(".graph-vertex text")).toHaveText(["Tests.csproj", "Tool.csproj"]);

  const saved = page.waitForEvent("download");
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("menuitem", { name: "DOT" }).click();
  expect(readFileSync(await (await saved).path(), "utf8")).toContain('v1 [label="Tool.csproj"]');

  await page.locator(".graph-vertex", { hasText: "Tool.csproj" }).dblclick();
  await expect(app.selectedRow).toContainText("Tool.csproj");
});

test("the graph pans and zooms", async ({ app, page }) => {
  await show(app, "cycle", "Project graph");
  const vertex = page.locator(".graph-vertex[data-tone=cycle]").first();
  await vertex.hover();
  const before = (await vertex.boundingBox())!;
  await page.mouse.down();
  await page.mouse.move(before.x + before.width / 2, before.y + before.height / 2 + 100);
  await page.mouse.up();
  await expect.poll(async () => (await vertex.boundingBox())!.y).toBeCloseTo(before.y + 100, -1);
  await expect(vertex).toHaveAttribute("data-selected", "false");
  await app.press("+");
  await expect.poll(async () => (await vertex.boundingBox())!.width).toBeGreaterThan(before.width * 1.3);
});

test("a package says why it is there", async ({ app, page }) => {
  await show(app, "dependencies/packages", "Packages");
  await page.getByRole("button", { name: "Beta" }).click();
  await expect(page.getByRole("treeitem", { name: /Lib.csproj/ })).toContainText("through Alpha");
  await page.getByLabel("Project", { exact: true }).selectOption({ label: "Tests.csproj" });
  await page.getByLabel("Filter packages").fill("ghost");
  await expect(page.getByRole("treeitem").nth(2)).toContainText("Ghost not resolved");
});

test("a conflict folds by keyboard, and leads to its warning and the task's references", async ({
  app,
  page,
}) => {
  await show(app, "conflict-v28", "Assemblies");
  const wish = page.getByRole("treeitem", { name: /wanted by Mid.dll/ });
  await expect(wish).toBeVisible();
  await page.getByRole("tree", { name: "Assembly resolution" }).focus();
  await app.press("ArrowDown", "ArrowDown", "ArrowLeft");
  await expect(wish).toBeHidden();
  await app.press("Enter");
  await expect(app.selectedRow).toContainText("MSB3277");
  await app.inspector.getByRole("tab", { name: "References" }).click();
  await expect(wish).toBeVisible();
});

test("a project and a target lead from the tree to their packages and graphs", async ({ app, page }) => {
  await app.open("demo-clean");
  await app.search('$target "CoreCompile" project(Billing.csproj)');
  await app.results
    .filter({ has: page.locator(".node-line[data-kind=target]") })
    .last()
    .click();
  await app.inspector.getByRole("tab", { name: "Related targets" }).click();
  await expect(app.inspector.getByRole("treeitem", { name: "It depends on" })).toBeVisible();
  await app.chooseFromMenu("Show in the target graph");
  await expect(page.locator(".graph-vertex[data-selected=true] text")).toHaveText("CoreCompile");

  await app.search("$project Billing.csproj");
  await app.results
    .filter({ has: page.locator(".node-line[data-kind=project]") })
    .last()
    .click();
  await app.inspector.getByRole("tab", { name: "Packages" }).click();
  await expect(app.inspector.getByRole("treeitem", { name: "Newtonsoft.Json 13.0.3" })).toBeVisible();
  await app.chooseFromMenu("Show in the project graph");
  await expect(page.locator(".graph-vertex text")).toHaveText([
    "App.csproj",
    "Billing.csproj",
    "Clock.csproj",
  ]);
});

test("a log without assets files says how to record them", async ({ app, page }) => {
  await show(app, "demo-no-imports", "Packages");
  await expect(page.getByText("no ProjectImports option")).toBeVisible();
});

test("after a restore that could read no project, it is not said that none uses a package", async ({
  app,
  page,
}) => {
  await show(app, "dependencies/unread", "Packages");
  await expect(page.getByRole("main")).toContainText("No packages are known");
  await expect(page.getByRole("main")).toContainText("'main' is not a valid version string");
});
