import type { Page } from "@playwright/test";
import { context, logOf } from "../test/support/tree.ts";
import { expect, fixture, test, upload, type App } from "./app.ts";

const section = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const rowsOf = (page: Page, name: string) => section(page, name).locator(".compare-row");

function evaluationOf(projectFile: string, id: number, found: object) {
  const evaluation = { projectFile, context: context(-2, -1, -1, id) };
  return [
    { kind: "ProjectEvaluationStarted", ...evaluation },
    { kind: "ProjectEvaluationFinished", ...evaluation, ...found },
  ];
}

async function compareDemos(app: App): Promise<void> {
  await app.choose(fixture("demo-clean.binlog"), fixture("demo-changed.binlog"));
  await expect(section(app.page, "Likely causes")).toBeVisible();
}

test("two logs open at their comparison, with the error and its causes on the first screen", async ({
  app,
  page,
}) => {
  await compareDemos(app);
  const expected = [
    /New errorCS0103/,
    /Channel dev → beta/,
    /DefineConstants \+ BETA/,
    /Newtonsoft\.Json 13\.0\.3 → 13\.0\.1/,
    /Compile \+ Extra\.cs/,
  ];
  for (const hasText of expected) {
    await expect(page.locator(".compare-row", { hasText }).first()).toBeInViewport({ ratio: 1 });
  }
  await expect(page.locator(".compare-rows", { hasText: "/src/" })).toHaveCount(0);
  await app.expectAccessible();

  await page.getByRole("checkbox", { name: "Show folders, ids and order" }).check();
  await expect(section(page, "Likely causes")).toContainText("/src/agent/7/demo");
});

test("a row leads to its node in either log, and back", async ({ app, page }) => {
  await compareDemos(app);
  const row = rowsOf(page, "Likely causes").filter({ hasText: "dev-app" });
  await row.getByRole("button", { name: "Before: Channel" }).click();
  await expect(page).toHaveTitle(/demo-clean/);
  await expect(app.selectedRow).toContainText("dev-app");

  await page.goBack();
  await row.getByRole("button", { name: "App.csproj" }).click();
  await row.getByRole("button", { name: "After: Channel of App/App.csproj" }).first().click();
  await expect(page).toHaveTitle(/demo-changed/);
  await expect(app.selectedRow).toContainText("beta-app");
});

test("the filter finds an edited file, which shows side by side", async ({ app, page }) => {
  await compareDemos(app);
  await page.getByRole("textbox", { name: "Filter the comparison" }).fill("directory.build");
  await expect(page.locator(".compare-row")).toHaveCount(1);
  await page.getByRole("button", { name: "Side by side" }).click();
  await expect(page.getByRole("textbox", { name: "Directory.Build.props before" })).toContainText(">dev<");
  await expect(page.getByRole("textbox", { name: "Directory.Build.props after" })).toContainText(">beta<");
  await app.expectAccessible();
});

test("a list that is too long to keep says how many items it had", async ({ app, page }) => {
  const logWith = (count: number) => {
    const items = Array.from({ length: count }, (_, index) => ({ spec: `${index}.js`, metadata: [] }));
    const found = { properties: [["Language", "C#"]], itemGroups: [{ itemType: "None", items }] };
    return upload(`${count}.binlog`, logOf(evaluationOf("/p/a.csproj", 1, found)));
  };
  await app.choose(logWith(1001), logWith(1));
  await page.getByRole("button", { name: "Show some of 997 more" }).click();
  await expect(page.getByRole("deletion").last()).toContainText("and 800 more");
});

/** Runs in the comparison's worker. After the preview, its questions to the logs wait for `resume`. */
function pauseAfterPreview() {
  const post = MessagePort.prototype.postMessage;
  let paused = Promise.resolve();
  MessagePort.prototype.postMessage = function (message, transfer) {
    if (message.path?.[0] === "answerComparison")
      return void paused.then(() => post.call(this, message, transfer));
    if (message.argumentList?.[0]?.value?.summary) paused = new Promise((resolve) => (self.resume = resolve));
    post.call(this, message, transfer);
  };
}

test("a long comparison shows its first rows early, and an open one stays open", async ({ app, page }) => {
  await page.route("**/compare-*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${pauseAfterPreview})();${await response.text()}` });
  });
  const logOfAll = (configuration: string) => {
    const projects = Array.from({ length: 120 }, (_, index) =>
      evaluationOf(`/p/${index}/${index}.csproj`, index + 1, {
        globalProperties: [["Configuration", configuration]],
        properties: [["Rare", index === 7 ? `only-${configuration}` : "same"]],
      }),
    );
    return upload(`${configuration}.binlog`, logOf(projects.flat()));
  };
  await app.choose(logOfAll("Debug"), logOfAll("Release"));
  const row = rowsOf(page, "Likely causes").filter({ hasText: "Configuration Debug → Release" });
  await row.getByRole("button", { name: "12 projects" }).click();
  await expect(row.locator(".compare-occurrence")).toHaveCount(12);
  await expect(page.getByRole("tab", { name: "Differences (1 so far)" })).toBeVisible();
  await expect(page.getByText("Still comparing")).toBeVisible();
  await app.expectAccessible();

  const worker = page.workers().find((each) => each.url().includes("/compare-"))!;
  await worker.evaluate(() => self.resume());
  await expect(page.getByRole("tab", { name: "Differences (2)" })).toBeVisible();
  await expect(page.getByText("Still comparing")).toBeHidden();
  await expect(rowsOf(page, "Effects")).toContainText("only-Release");
  await expect(row.getByRole("button", { name: "120 projects" })).toHaveAttribute("aria-expanded", "true");
  await expect(row.getByText("1/1.csproj", { exact: true })).toBeVisible();
});

test("the logs can be swapped, and their times compared", async ({ app, page }) => {
  await compareDemos(app);
  await page.getByRole("button", { name: "Swap the logs" }).click();
  await expect(section(page, "Result")).toContainText("Fixed error");
  await page.getByRole("tab", { name: "Time", exact: true }).click();
  await expect(page.getByRole("table", { name: "Time by task" })).toContainText("RestoreTask");
  await app.expectAccessible();
});

test("an error of a project that was not compiled again is not called fixed", async ({ app, page }) => {
  await app.choose(fixture("compare/app-fails.binlog"), fixture("compare/lib-fails.binlog"));
  await expect(rowsOf(page, "Result").filter({ hasText: "CS0103" })).toContainText(
    /^Earlier error.*CoreCompile was not reached in the second build/,
  );
});

test("builds that differ only in what was up to date say that no cause was found", async ({ app, page }) => {
  await app.choose(fixture("demo-noop.binlog"), fixture("demo-touched.binlog"));
  await expect(section(page, "Likely causes")).toContainText("None found.");
  await expect(section(page, "Effects")).toContainText("up to date");
});

test("a second log joins an open one, and closing it ends its workers", async ({ app, page }) => {
  const count = (name: string) =>
    page.workers().filter((worker) => worker.url().includes(`/${name}-`)).length;
  await app.open("demo-clean");
  await app.showView("Compare");
  await expect(page.getByText("Add a second log")).toBeVisible();
  await app.choose(fixture("demo-clean.binlog"));
  await expect(page.getByText("No differences", { exact: true })).toBeVisible();
  // One for each log, and one that waits for the next.
  await expect.poll(() => [count("viewer"), count("compare")]).toEqual([3, 1]);

  await page.getByRole("button", { name: "2 logs" }).click();
  await page.getByRole("menuitem", { name: "Close demo-clean.binlog (2)" }).click();
  await expect(page.getByText("Add a second log")).toBeVisible();
  await expect.poll(() => [count("viewer"), count("compare")]).toEqual([2, 0]);
});

test("the switcher moves between open logs", async ({ app, page }) => {
  await compareDemos(app);
  await page.getByRole("button", { name: "2 logs" }).click();
  await page.getByRole("menuitem", { name: "demo-clean.binlog", exact: true }).click();
  await expect(page).toHaveTitle(/demo-clean/);
  await expect(app.headline).toContainText("succeeded");
});

test("a link to two logs opens their comparison", async ({ page }) => {
  await page.route("**/logs/*.binlog", (route) => {
    return route.fulfill({ body: fixture(route.request().url().split("/").at(-1)!).buffer });
  });
  await page.goto("./#url=logs/demo-clean.binlog&url=logs/demo-changed.binlog");
  await expect(section(page, "Result")).toContainText("New error");
});
