import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { App, expect } from "./app.ts";
import { staticHost, test } from "./site.ts";
import { tour, watchTraffic } from "./tour.ts";

test("under a sub-path, browsing a log asks for nothing outside it", async ({ page, context, serve }) => {
  const home = `${(await serve(staticHost("/team/tools/binlens/"))).origin}/team/tools/binlens/`;
  const traffic = watchTraffic(context);
  const app = new App(page);
  await page.goto(home);
  await page.getByRole("button", { name: "Try the sample" }).click();
  await app.expectLoaded("sample.binlog");
  await tour(app);
  expect(traffic.requests).toContain(`${home}sample.binlog`);
  expect(traffic.requests.filter((url) => !url.startsWith(home))).toEqual([]);
  expect(traffic.refusals).toEqual([]);
});

test("no text is offered to the browser's translator or spelling checker", async ({ app, page }) => {
  await app.openTree("secrets");
  await app.press("ControlOrMeta+k");
  await expect(page.getByRole("dialog").getByRole("combobox")).toBeFocused();
  const offered = await page.evaluate(() =>
    [...document.querySelectorAll<HTMLElement>("title, body *")]
      .filter((element) => element.translate || element.spellcheck)
      .map((element) => element.tagName),
  );
  expect(offered).toEqual([]);
});

test("the policy lets no inline script run", async ({ page }) => {
  await page.goto("./");
  const refused = await page.evaluate(
    () =>
      new Promise((resolve) => {
        document.addEventListener("securitypolicyviolation", (event) => resolve(event.blockedURI));
        document.head.append(
          Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }),
        );
      }),
  );
  expect(refused).toBe("inline");
  await expect(page).toHaveTitle("Binlens");
});

test("the landing page needs at most 200 KB of gzipped script", () => {
  const read = (name: string) => readFileSync(`dist/web/${name}`);
  const scripts = [...String(read("index.html")).matchAll(/"\.\/([^"]+\.js)"/g)].map(([, name]) => name);
  expect(scripts).not.toEqual([]);
  expect(scripts.reduce((sum, name) => sum + gzipSync(read(name)).length, 0)).toBeLessThanOrEqual(200_000);
});
