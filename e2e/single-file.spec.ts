import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { zipSync } from "fflate";
import { binlens } from "../test/support/cli.ts";
import { App, expect, fixture, test } from "./app.ts";
import { tour, watchTraffic } from "./tour.ts";

test("Save as HTML gives a page that works from file: and makes no request", async ({
  app,
  page,
  context,
}, info) => {
  await app.open("demo-changed");
  const saved = page.waitForEvent("download");
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("menuitem", { name: "Save as HTML" }).click();
  await (await saved).saveAs(info.outputPath("saved.html"));

  const address = pathToFileURL(info.outputPath("saved.html")).href;
  const traffic = watchTraffic(context);
  await page.goto(address);
  await app.expectLoaded("demo-changed.binlog");
  await tour(app);
  expect(traffic).toEqual({ requests: [address], refusals: [] });

  await app.showView("Tree");
  await expect(page).toHaveURL(/node=/);
  await page.reload();
  await expect(app.selectedRow).toContainText("CS0103");

  await app.showView("Compare");
  await app.choose(fixture("demo-clean.binlog"));
  await expect(page.getByRole("region", { name: "Likely causes" })).toContainText("13.0.1 → 13.0.3");
  expect(traffic.refusals).toEqual([]);

  // On the site, the worker fetches its reader of .resx files only now.
  await app.choose(fixture("nrbf/Form.resx"));
  await expect(page.getByRole("dialog")).toContainText("combo.Items");
});

test("a saved page works where its workers can read no Blob, as in WebKit", async ({ page }, info) => {
  await page.addInitScript(() => {
    const refuse = `
      const refuse = () => { throw new DOMException("The I/O read operation failed.", "NotReadableError"); };
      Blob.prototype.arrayBuffer = Blob.prototype.stream = FileReaderSync.prototype.readAsArrayBuffer = refuse;`;
    const { createObjectURL } = URL;
    URL.createObjectURL = (blob: Blob) =>
      createObjectURL(
        blob.type.includes("javascript") ? new Blob([refuse, blob], { type: blob.type }) : blob,
      );
  });
  expect(binlens(["html", "fixtures/demo-sidecar.binlog", "-o", info.outputPath("out.html")]).status).toBe(0);
  await page.goto(pathToFileURL(info.outputPath("out.html")).href);
  await expect(page.getByText("Added the source files")).toBeVisible();
  await expect(page.workers()[0].evaluate("new Blob(['?']).arrayBuffer()")).rejects.toThrow("I/O read");

  await new App(page).open("secrets");
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("menuitem", { name: "Redact" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Redact" }).click();
  await expect(page.getByRole("button", { name: "Save the log" })).toBeVisible();
});

test("binlens html takes the sidecar along", async ({ page }, info) => {
  expect(binlens(["html", "fixtures/demo-sidecar.binlog", "-o", info.outputPath("out.html")]).status).toBe(0);
  await page.goto(pathToFileURL(info.outputPath("out.html")).href);
  await expect(page.getByText("Added the source files")).toBeVisible();
  await tour(new App(page));
});

test("binlens html takes one log out of a zip, whatever it is called", async ({ page }, info) => {
  const name = '"><b>ü&amp;.binlog';
  const logs = { [name]: fixture("cycle.binlog").buffer, "other.binlog": fixture("secrets.binlog").buffer };
  const [zip, html] = [info.outputPath("logs.zip"), info.outputPath("out.html")];
  writeFileSync(zip, zipSync(logs));
  expect(binlens(["html", zip, "--entry", name, "-o", html]).status).toBe(0);
  await page.goto(pathToFileURL(html).href);
  await new App(page).expectLoaded(name);
  const parts = await page.locator("[data-file] script").allTextContents();
  const embedded = Buffer.concat(parts.map((text) => Buffer.from(text, "base64")));
  expect(embedded.equals(logs[name])).toBe(true);
});
