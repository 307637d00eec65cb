import { App, expect, fixture } from "./app.ts";
import { sendStart, test } from "./site.ts";

test("a view that throws leaves the others working, and can be tried again", async ({ app, page }) => {
  await app.open("embedded-files");
  const original = await page.evaluateHandle(() => ResizeObserver);
  await page.evaluate(() => {
    function broken() {
      throw new Error("no sizes today");
    }
    Object.assign(window, { ResizeObserver: broken });
  });
  await app.showView("Tree");
  await expect(page.getByRole("alert")).toHaveText("no sizes today");
  await app.showView("Overview");
  await expect(app.headline).toContainText("Build succeeded");

  await app.showView("Tree");
  await expect(page.getByRole("alert")).toBeVisible();
  await page.evaluate((ResizeObserver) => void Object.assign(window, { ResizeObserver }), original);
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(app.row("e.proj")).toBeVisible();
});

test("a worker that crashes while loading says so, and the loading ends", async ({ page, serve }) => {
  const { origin } = await serve((_, response) =>
    sendStart(response, fixture("demo-clean.binlog").buffer, 300_000),
  );
  await page.goto(`./#url=${origin}/a.binlog`);
  await expect(page.getByRole("button", { name: "Stop loading" })).toBeVisible();
  // The spare for the next log starts at the same time, and nothing tells the two apart.
  for (const worker of page.workers().filter((each) => each.url().includes("viewer"))) {
    await worker.evaluate(() => reportError(new Error("out of memory")));
  }
  await expect(page.getByRole("alert")).toContainText(/Reading a.binlog failed.*out of memory/);
  await expect(page.getByText("Partly read", { exact: true })).toBeVisible();
});

test("a log opens without the worker that inflates", async ({ page }) => {
  await page.route("**/inflate-*.js", (route) => route.abort());
  await page.goto("./");
  const app = new App(page);
  await app.open("demo-clean");
  await expect(app.headline).toContainText("Build succeeded");
});

test("a worker that cannot start is explained, and the next try starts another", async ({ page }) => {
  await page.route("**/viewer-*.js", (route) => route.abort());
  await page.goto("./");
  const app = new App(page);
  await app.choose(fixture("cycle.binlog"));
  await expect(page.getByRole("alert")).toContainText("could not be started");
  await page.unrouteAll();
  await app.open("cycle");
});
