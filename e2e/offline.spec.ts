import type { Page } from "@playwright/test";
import { App, expect, fixture } from "./app.ts";
import { staticHost, test } from "./site.ts";
import { tour } from "./tour.ts";

test.use({ serviceWorkers: "allow" });

async function visit(page: Page, address: string): Promise<App> {
  await page.goto(address);
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");
  return new App(page);
}

test("after one visit everything works with the host gone", async ({ page, context, serve }) => {
  const site = await serve(staticHost("/binlens/"));
  const app = await visit(page, `${site.origin}/binlens/`);
  site.stop();
  await context.setOffline(true);

  await page.goto(`${site.origin}/binlens/?from=mail`);
  await app.open("demo-changed");
  await tour(app);
  const saved = page.waitForEvent("download");
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("menuitem", { name: "Save as HTML" }).click();
  expect((await saved).suggestedFilename()).toBe("demo-changed.html");
  await page.getByRole("button", { name: "Close this log" }).click();
  await page.getByRole("button", { name: "Try the sample" }).click();
  await app.expectLoaded("sample.binlog");

  const cached = await page.evaluate(async () => {
    const all = await Promise.all(
      (await caches.keys()).map(async (name) => (await caches.open(name)).keys()),
    );
    return all.flat().map(({ url }) => new URL(url).pathname);
  });
  expect(cached.filter((path) => path.endsWith(".binlog"))).toEqual(["/binlens/sample.binlog"]);
});

test("storing the app waits a second, so that a log which comes with the page goes first", async ({
  page,
  serve,
}) => {
  const { origin } = await serve(staticHost("/"));
  const registrations = () =>
    page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.goto(origin, { waitUntil: "networkidle" });
  await page.clock.runFor(900);
  await page.waitForLoadState("networkidle");
  expect(await registrations()).toBe(0);
  await page.clock.resume();
  await expect.poll(registrations).toBe(1);
});

test("an update is offered, and waits for every open log", async ({ page, context, serve }) => {
  let release = "";
  const { origin } = await serve(
    staticHost("/", (name, bytes) => (name === "sw.js" ? `${bytes}${release}` : bytes)),
  );
  const app = await visit(page, origin);
  const other = await visit(await context.newPage(), origin);
  await other.open("cycle");
  await app.open("embedded-files");
  await expect(page.getByRole("button", { name: "Update" })).toBeHidden();

  release = "// newer";
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  async function update() {
    await page.getByRole("button", { name: "Update" }).click();
    await page.getByRole("button", { name: "Update and reload" }).click();
  }
  await update();
  await expect(page.getByText("A log is open in another Binlens tab")).toBeVisible();
  await app.expectLoaded("embedded-files.binlog");
  await other.expectLoaded("cycle.binlog");

  await other.page.getByRole("button", { name: "Close this log" }).click();
  await update();
  await expect(page.getByText("This link points into embedded-files.binlog")).toBeVisible();
  expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting)).toBeNull();
});

test("the app declares icons of the right sizes, and opens the files that it is launched with", async ({
  page,
  request,
}) => {
  const manifest = await (await request.get("manifest.webmanifest")).json();
  expect(Object.values(manifest.file_handlers[0].accept)).toEqual([[".binlog"]]);
  expect(manifest.icons).toHaveLength(3);
  for (const { src, sizes } of manifest.icons) {
    const png = await (await request.get(src)).body();
    expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
  }

  await page.addInitScript(
    (bytes) => {
      const handle = { getFile: async () => new File([new Uint8Array(bytes)], "launched.binlog") };
      const setConsumer = (consume: (launch: unknown) => void) => consume({ files: [handle] });
      Object.defineProperty(window, "launchQueue", { value: { setConsumer } });
    },
    [...fixture("cycle.binlog").buffer],
  );
  await page.goto("./");
  await new App(page).expectLoaded("launched.binlog");
});
