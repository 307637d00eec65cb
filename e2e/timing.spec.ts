import { readFileSync } from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, test, type App } from "./app.ts";

const WHOLE_BUILD = "0 ms to 4.808 s";
/** In critical-path.binlog, the first node's rows while Data sleeps. */
const dataProject = { x: 700, y: 40 };
const dataTask = { x: 700, y: 78 };

function partsOf(page: Page) {
  return {
    lanes: page.getByRole("application", { name: /^Timeline/ }),
    view: page.locator(".timeline-view"),
    selection: page.locator(".timeline-selection"),
    tab: (name: string) =>
      page.getByRole("tablist", { name: "Tables" }).getByRole("tab", { name, exact: true }),
  };
}

async function openTimeline(app: App, name: string) {
  await app.open(name);
  await app.showView("Timeline");
  const parts = partsOf(app.page);
  await expect(parts.lanes).toBeVisible();
  return parts;
}

test("the Overview's card leads to the slowest step, and the tree to the timeline", async ({ app, page }) => {
  await app.open("critical-path");
  const card = page.locator(".card", { hasText: "Where the time went" });
  await expect(card).toContainText("The 3 nodes were busy");
  await expect(card).not.toContainText("Lint");
  await expect(card).not.toContainText("Over the whole build");
  await card.getByRole("button", { name: /Exec Data.proj/ }).click();
  await expect(app.selectedRow).toContainText("Exec");
  await app.chooseFromMenu("Show in timeline");
  await expect(partsOf(page).selection).toContainText("Exec Data.proj");
  await expect(partsOf(page).view).toHaveText("1.238 s to 3.853 s");
});

test("where no step stands out, the Overview's card sums them, and leads to the table", async ({
  app,
  page,
}) => {
  await app.open("demo-noop");
  const sums = page.getByText("Over the whole build");
  await expect(sums).toContainText("Evaluation 1.562 s in 14 runs, RestoreTask 426 ms, ResolveAssembly");
  await sums.getByRole("button", { name: "Evaluation" }).click();
  await expect(page.getByRole("tab", { name: "Evaluations" })).toHaveAttribute("aria-selected", "true");
});

test("the Overview's card gives whole milliseconds", async ({ app, page }) => {
  await app.open("secrets");
  await expect(page.locator(".time-step .time-bar")).toHaveText(["66 ms", "52 ms", "29 ms", "9 ms", "8 ms"]);
});

test("zooms and pans by wheel, drag and keys, and keeps its place", async ({ app, page }) => {
  const { lanes, view } = await openTimeline(app, "critical-path");
  await expect(view).toHaveText(WHOLE_BUILD);
  await lanes.hover({ position: dataTask });
  await page.mouse.wheel(0, -200);
  await expect(view).not.toHaveText(WHOLE_BUILD);
  await page.mouse.down();
  await page.mouse.move(1250, 200, { steps: 3 });
  await page.mouse.up();
  await expect(view).toHaveText("0 ms to 3.223 s");
  await app.press("0");
  await expect(view).toHaveText(WHOLE_BUILD);
  await app.press("w", "d");
  await expect(view).toHaveText("1.282 s to 4.488 s");
  await app.showView("Tree");
  await app.showView("Timeline");
  await expect(view).toHaveText("1.282 s to 4.488 s");
});

test("a block shows its details, and shares its selection with the tree", async ({ app, page }) => {
  const { lanes, selection } = await openTimeline(app, "critical-path");
  await lanes.hover({ position: dataTask });
  await expect(page.getByRole("tooltip")).toContainText(/Exec Data.proj › Build.*2\.012 s/);
  await lanes.click({ position: dataProject });
  await expect(selection).toContainText("Asks for 1 project");
  await selection.getByRole("button", { name: "Asked for by Web.proj" }).click();
  await expect(selection).toContainText("Asked for by All.proj");
  await lanes.dblclick({ position: dataProject });
  await expect(app.selectedRow).toContainText("Data.proj");
});

test("marks the hits of the latest search", async ({ app, page }) => {
  await app.openTree("critical-path");
  await page.getByRole("searchbox").first().fill("$task Exec project(Data.proj)");
  await app.showView("Timeline");
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("Search hit");
  await partsOf(page).lanes.hover({ position: { x: dataTask.x, y: 27 } });
  await expect(page.getByRole("tooltip")).toContainText("Exec Data.proj");
});

test("a dragged range is summed up", async ({ app, page }) => {
  const { lanes } = await openTimeline(app, "critical-path");
  await lanes.hover({ position: { x: 650, y: 8 } });
  await page.mouse.down();
  await lanes.hover({ position: { x: 800, y: 8 } });
  await page.mouse.up();
  const rows = page.getByRole("table", { name: "Projects in the range" }).locator("tbody tr");
  await expect(rows).toHaveText([/Data.proj|Lint.proj/, /Data.proj|Lint.proj/]);
  await expect(page.getByText("The 3 nodes were busy 67% of the time.")).toBeVisible();
});

test("tables sort, lead to their nodes, and say what is missing", async ({ app, page }) => {
  const { tab } = await openTimeline(app, "critical-path");
  await tab("Analyzers").click();
  await expect(page.getByText("-p:ReportAnalyzer=true")).toBeVisible();
  await tab("Projects").click();
  const table = page.getByRole("table", { name: "Projects" });
  const first = table.locator("tbody tr").first();
  await expect(first).toContainText("Lint.proj");
  await table.getByRole("button", { name: "Project", exact: true }).click();
  await expect(first).toContainText("All.proj");
  await table.getByRole("button", { name: /^Web.proj/ }).press("Enter");
  await page.getByRole("region", { name: "Runs" }).getByRole("button", { name: "Tree" }).click();
  await expect(app.selectedRow).toContainText("Web.proj");
});

test("the Share menu saves a trace", async ({ app, page }) => {
  await app.open("critical-path");
  await page.getByRole("button", { name: "Share" }).click();
  const saved = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "Save a trace for Perfetto" }).click();
  expect((await saved).suggestedFilename()).toBe("critical-path.trace.json");
  const { traceEvents } = JSON.parse(readFileSync(await (await saved).path(), "utf8"));
  expect(traceEvents).toContainEqual(expect.objectContaining({ name: "Lint.proj", ph: "X" }));
});

test.describe("on a dense touch screen", () => {
  test.use({ deviceScaleFactor: 2, hasTouch: true });

  test("is sharp, and zooms with two fingers", async ({ app, page }) => {
    const { lanes, view } = await openTimeline(app, "critical-path");
    const density = () =>
      lanes.locator("canvas").evaluate((canvas: HTMLCanvasElement) => canvas.width / canvas.clientWidth);
    await expect.poll(density).toBe(2);
    const session = await page.context().newCDPSession(page);
    const y = (await lanes.boundingBox())!.y + dataTask.y;
    const fingers = (spread: number) => [-spread, spread].map((offset, id) => ({ id, x: 600 + offset, y }));
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(50) });
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(200) });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect(view).toHaveText(/^1\.\d+ s to 2\.\d+ s$/);
  });
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`passes axe in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    const faults = async () => (await new AxeBuilder({ page }).analyze()).violations;
    await app.open("critical-path");
    await app.showView("Timeline");
    await page.getByRole("button", { name: /^Exec Data.proj/ }).click();
    expect(await faults()).toEqual([]);
    await partsOf(page).tab("Tasks").click();
    await page.getByRole("button", { name: "Exec", exact: true }).click();
    await expect(page.getByRole("region", { name: "Runs" })).toContainText("Lint.proj");
    expect(await faults()).toEqual([]);
  });
}

test("a link keeps the timeline's range", async ({ app, page }) => {
  const { lanes, view } = await openTimeline(app, "critical-path");
  await lanes.focus();
  await app.press("w", "d");
  await expect(page).toHaveURL(/time=1282/);
  const link = page.url();
  await page.goto("about:blank");
  await page.goto(link);
  await app.open("critical-path");
  await expect(view).toHaveText("1.282 s to 4.488 s");
});
