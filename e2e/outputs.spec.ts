import AxeBuilder from "@axe-core/playwright";
import { expect, test, type App } from "./app.ts";
import { layoutFaults } from "./layout.ts";

async function showTab(app: App, name: string) {
  await app.showView("Outputs");
  await app.page.getByRole("tablist", { name: "Outputs" }).getByRole("tab", { name }).click();
  return app.page.getByRole("tabpanel", { name });
}

test("the Overview names the root cause, and a rebuilt target explains itself", async ({ app, page }) => {
  await app.open("demo-touched");
  const card = page.locator("section", { has: page.getByRole("heading", { name: "Why it rebuilt" }) });
  await expect(card).toContainText("/src/demo/Clock/Now.cs");
  await card.getByRole("button", { name: "_CreateAppHost" }).click();
  await expect(app.selectedRow).toContainText("_CreateAppHost");
  await app.inspector.getByRole("tab", { name: "Why it rebuilt" }).click();
  const chain = app.inspector.getByRole("tabpanel");
  await expect(chain).toContainText("ref/Clock.dll is newer than App.dll");
  await expect(chain).not.toContainText("Billing.csproj");
});

test("the Overview says how long the targets without a check ran", async ({ app, page }) => {
  await app.open("outputs/unchecked");
  const line = page.locator("p", { hasText: /^Targets without Inputs and Outputs ran for 1\.\d+ s/ });
  await line.locator("+ p").getByRole("button", { name: "Bundle" }).click();
  await app.inspector.getByRole("tab", { name: "Why it rebuilt" }).click();
  await expect(app.inspector.getByRole("tabpanel")).toContainText("It has no Inputs and Outputs.");
});

test("a target whose cause has no room on the card does not hang under another", async ({ app, page }) => {
  await app.open("outputs/clock-shared");
  const rows = page.locator(".cascade-row");
  const compileOf = (name: string) => rows.filter({ hasText: `through ${name}.AssemblyInfo.cs` });
  await expect(rows).toHaveCount(5);
  await expect(rows.filter({ hasText: "B.csproj" })).toHaveCount(1);
  await expect(compileOf("A")).not.toHaveCSS("margin-left", "0px");
  await expect(compileOf("B")).toHaveCSS("margin-left", "0px");
});

test("a copy leads to where it came from, and a compilation to its arguments", async ({ app, page }) => {
  await app.open("demo-clean");
  const copies = await showTab(app, "Copies");
  await copies.getByLabel("Filter the copies").fill("app/bin settings");
  await expect(copies.getByRole("row")).toHaveCount(2);
  await copies.getByRole("button", { name: "settings.json" }).click();
  await expect(copies).toContainText("Supplied by the referenced project Billing.csproj");
  expect((await new AxeBuilder({ page }).include(".origin").analyze()).violations).toEqual([]);
  await copies.getByRole("button", { name: "The None item" }).click();
  await expect(app.selectedRow).toContainText("settings.json");

  const commands = await showTab(app, "Compiler commands");
  await commands.getByRole("button", { name: "Docs.csproj" }).click();
  await expect(app.inspector).toContainText("Page.cs");
});

test("a log without a build says what it lacks", async ({ app }) => {
  await app.open("evaluation-only");
  await expect(await showTab(app, "Why it rebuilt")).toContainText("no up-to-date check");
  await expect(await showTab(app, "Copies")).toContainText("records no copies");
  await expect(await showTab(app, "Compiler commands")).toContainText("No compiler ran");
});

test("every tab has its answer", async ({ app }) => {
  await app.open("lang-en");
  const contents = {
    "Why it rebuilt": "A.cs is newer than L.dll",
    Copies: "L.pdb",
    "Compiler commands": "L.csproj",
    "Log size": "ResolveAssemblyReference",
    "Double writes": "/src/lang/west/site.css",
  };
  for (const [name, text] of Object.entries(contents))
    await expect(await showTab(app, name)).toContainText(text);
  // The logs that every screen is checked with have no double write.
  await app.page.setViewportSize({ width: 800, height: 700 });
  await expect.poll(() => layoutFaults(app.page)).toEqual([]);
  await app.expectAccessible();
});

test("the Overview says what -question found, even where a task stopped the build", async ({ app, page }) => {
  await app.open("outputs/question-task");
  const card = page.locator("section", { has: page.getByRole("heading", { name: "What is out of date" }) });
  await expect(card).toContainText("a task failed");
});

test("the Overview gives the likely cause of an error, and of a slow evaluation", async ({ app, page }) => {
  await app.open("outputs/doubled-sources");
  await expect(page.getByText("Likely cause:").first()).toBeInViewport();
  await app.open("timing/crowded-folder");
  await page.getByRole("button", { name: "Crowded folder" }).click();
  await expect(app.selectedRow).toContainText("None");
});

test("the advice to build again is not given where the build cleans up by itself", async ({ app, page }) => {
  const card = page.locator("section", { has: page.getByRole("heading", { name: "Why it rebuilt" }) });
  await app.open("demo-clean");
  await expect(card).toContainText("build again without cleaning");
  await app.open("outputs/cleans-itself");
  await expect(card).toContainText("CleanFirst asks for a Clean");
  await expect(card).not.toContainText("build again without cleaning");
});
