import { zipSync } from "fflate";
import { App, expect, fixture, test, upload } from "./app.ts";
import { ODD_GZIP } from "./odd-gzip.ts";

test("the sample opens, sets the marks in order and asks no other origin", async ({ app, page, baseURL }) => {
  const addresses: string[] = [];
  page.on("request", (request) => addresses.push(request.url()));
  await page.getByRole("button", { name: "Try the sample" }).click();
  await app.expectLoaded("sample.binlog");
  const marks = await page.evaluate(() => performance.getEntriesByType("mark").map((mark) => mark.name));
  expect(marks).toEqual(["binlens:open", "binlens:first-content", "binlens:loaded"]);
  expect(addresses.filter((address) => !address.startsWith(baseURL!))).toEqual([]);
});

for (const [state, answer] of [
  ["is being read", (route) => route.continue()],
  ["cannot be fetched", (route) => route.abort()],
]) {
  test(`a log opens as itself while the sample that warms the worker up ${state}`, async ({ page }) => {
    await page.route("**/sample.binlog", answer);
    const asked = page.waitForRequest("**/sample.binlog");
    await page.goto("./");
    const app = new App(page);
    await (await (await asked).response())?.finished();
    await expect(page.getByRole("alert")).toHaveCount(0);
    await app.open("demo-changed");
    await expect(app.headline).toContainText("Build failed after");
    const { counts } = JSON.parse(fixture("demo-changed.expected.json").buffer.toString());
    await expect(page.getByRole("contentinfo")).toContainText(
      `${counts.events.toLocaleString("en-US")} events`,
    );
  });
}

test("a dropped log replaces the open one, and closing returns to the landing page", async ({
  app,
  page,
}) => {
  await app.open("cycle");
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "any name.dat"));
      return transfer;
    },
    [...fixture("embedded-files.binlog").buffer],
  );
  await page.dispatchEvent("main", "dragenter", { dataTransfer });
  await expect(page.getByText("Drop to open")).toBeVisible();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await app.expectLoaded("any name.dat");
  await page.getByRole("button", { name: "Close this log" }).click();
  await expect(page.getByRole("button", { name: "Open a log" })).toBeVisible();
});

test("files that are not logs are explained, and the open log stays", async ({ app, page }) => {
  await app.choose(upload("nothing.binlog", ""));
  await expect(page.getByRole("alert")).toContainText(/empty/i);
  await app.open("embedded-files");
  await expect(page.getByRole("alert")).toBeHidden();

  await app.choose(upload("a.binlog", "<!DOCTYPE html><html><body>Sign in</body></html>"));
  await expect(page.getByRole("alert")).toContainText(/HTML|web page/i);
  await app.choose(upload("b.binlog", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n"));
  await expect(page.getByRole("alert")).toContainText("LFS");
  await app.showView("Tree");
  await expect(app.row("e.proj")).toBeVisible();
});

for (const { name, bytes, events, notice } of ODD_GZIP) {
  test(`gzip ${name} loses no event`, async ({ app, page }) => {
    await app.awaitWorkers();
    await app.choose(upload("odd.binlog", bytes));
    await app.expectLoaded("odd.binlog");
    await expect(page.getByRole("contentinfo")).toContainText(events);
    await expect(page.getByText(notice ?? "cut off")).toHaveCount(notice ? 1 : 0);
  });
}

test("a zip of several logs asks which one", async ({ app, page }) => {
  const logs = {
    "linux/a.binlog": fixture("cycle.binlog").buffer,
    "windows/b.binlog": fixture("failed-without-error.binlog").buffer,
  };
  await app.choose(upload("artifacts.zip", zipSync(logs)));
  await page.getByRole("dialog").getByRole("button", { name: "windows/b.binlog" }).click();
  await expect(page.getByRole("heading", { name: /Quiet failed/ })).toBeVisible();
  await expect(page).toHaveTitle(/b\.binlog/);
});

test("a worker that throws leaves a message and a way on", async ({ page }) => {
  const started = page.waitForEvent("worker");
  await page.goto("./");
  const worker = await started;
  await page.locator("input[type=file]").setInputFiles(fixture("embedded-files.binlog"));
  await expect(page.getByRole("contentinfo")).toContainText("opened in");
  await worker.evaluate(() => reportError(new Error("out of memory")));
  await expect(page.getByRole("alert")).toContainText("out of memory");
  await page.getByRole("button", { name: "Open it again" }).click();
  await expect(page.getByRole("heading", { name: /Build succeeded/ })).toBeVisible();
  await expect(page.getByRole("alert")).toBeHidden();
});

test("the workers start before the page first renders", async ({ page }) => {
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        performance.mark("worker", { detail: document.getElementById("root").childElementCount });
      }
    };
  });
  await page.goto("./");
  await expect(page.getByRole("button", { name: "Open a log" }).first()).toBeVisible();
  const rendered = await page.evaluate(() =>
    performance.getEntriesByName("worker").map((mark) => mark.detail),
  );
  expect(rendered).toEqual([0, 0]);
});
