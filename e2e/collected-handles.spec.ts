import { expect, fixturePath, test, upload } from "./app.ts";
import { launchOptions } from "./browser.ts";
import { isInTemporaryFile, largeLog, SPILLED_ERROR } from "./large-log.ts";

const options = launchOptions();
test.use({ launchOptions: { ...options, args: [...(options.args ?? []), "--js-flags=--expose-gc"] } });

/** Runs in a worker. */
function collectWhileFilesOpen(): void {
  const { prototype } = FileSystemFileHandle;
  const open = prototype.createSyncAccessHandle;
  prototype.createSyncAccessHandle = function (mode) {
    // Once the caller waits, and before the answer can come.
    queueMicrotask(() => gc());
    return open.call(this, mode);
  };
}

test("a large log loads although garbage is collected while its temporary files open", async ({
  app,
  page,
}) => {
  await app.awaitWorkers();
  expect(page.workers()).toHaveLength(2);
  for (const worker of page.workers()) await worker.evaluate(collectWhileFilesOpen);
  await app.choose(upload("large.binlog", largeLog()));
  await app.expectLoaded("large.binlog");
  expect(await page.evaluate(isInTemporaryFile, SPILLED_ERROR)).toBe(true);
});

test("a log reloads although garbage is collected while its file is chosen again", async ({ app, page }) => {
  await app.open("demo-clean");
  // Playwright's file chooser has a handle to the input, which would keep it alive.
  const session = await page.context().newCDPSession(page);
  await session.send("Page.enable");
  await session.send("Page.setInterceptFileChooserDialog", { enabled: true });
  const opened = new Promise((resolve) => session.once("Page.fileChooserOpened", resolve));
  await page.getByRole("button", { name: "Reload this log" }).click();
  const { backendNodeId } = await opened;
  await session.send("HeapProfiler.collectGarbage");
  await session.send("DOM.setFileInputFiles", { backendNodeId, files: [fixturePath("demo-noop.binlog")] });
  await app.expectLoaded("demo-noop.binlog");
});
