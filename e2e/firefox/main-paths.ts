/** `npm run test:firefox`. BINLENS_LARGE_LOG adds a real log of many millions of rows. */

import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, afterEach, beforeEach, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import type { ElementHandle, KeyInput, Page } from "puppeteer-core";
import { preview } from "vite";
import { largeLog, SPILLED_ERROR, temporaryFiles } from "../large-log.ts";
import { launchFirefox } from "./firefox.ts";

const PATIENCE_MS = 60_000;
const realLog = process.env.BINLENS_LARGE_LOG;
const downloads = mkdtempSync(join(tmpdir(), "binlens-firefox-"));
const server = await preview({ preview: { host: "127.0.0.1", port: 0 } });
const address = server.resolvedUrls!.local[0];
const browser = await launchFirefox(downloads);
let page: Page;
let errors: unknown[];

beforeEach(async () => {
  errors = [];
  page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(address);
});

afterEach(async () => {
  await page.close();
  assert.deepEqual(errors, []);
});

after(async () => {
  await browser.close();
  await server.close();
  rmSync(downloads, { recursive: true });
});

const fixture = (name: string) => resolve(`fixtures/${name}.binlog`);

/** Waits for an element that matches the selector and holds the text. */
async function see(selector: string, text = "", timeout = PATIENCE_MS) {
  const find = (all: string, wanted: string) =>
    [...document.querySelectorAll(all)].find((element) => element.textContent.includes(wanted));
  const found = await page
    .waitForFunction(find, { timeout, polling: 100 }, selector, text)
    .catch(async () => {
      assert.fail(`No ${selector} with "${text}" in:\n${await page.$eval("body", (body) => body.innerText)}`);
    });
  return found as ElementHandle;
}

async function click(selector: string, text = ""): Promise<void> {
  await (await see(selector, text)).click();
}

async function press(...keys: KeyInput[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

async function open(...paths: string[]): Promise<void> {
  await (await page.waitForSelector("input[type=file]"))!.uploadFile(...paths);
  await see("footer", "opened in", 5 * PATIENCE_MS);
}

async function search(query: string): Promise<void> {
  await press("/");
  await page.keyboard.type(query);
}

async function share(entry: string): Promise<void> {
  await click("header button", "Share");
  await click("[role=menuitem]", entry);
}

async function until(isDone: () => boolean | Promise<boolean>, what: string): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await isDone())) {
    assert.ok(Date.now() < deadline, `Waited in vain for ${what}`);
    await setTimeout(100);
  }
}

/** Firefox holds the name with an empty file until the download is whole. */
async function downloaded(name: string): Promise<string> {
  const path = join(downloads, name);
  await until(() => existsSync(path) && statSync(path).size > 0, name);
  return path;
}

async function expandTreeAndGoToLastRow(): Promise<void> {
  await click("[role=tab]", "Tree");
  await see("[role=treeitem]");
  await page.focus("[role=tree]");
  await press("Home");
  await see("[role=treeitem][aria-selected=true][aria-level='1']");
  await press("*");
  await until(async () => {
    await press("End");
    return page.$eval("[role=tree]", (tree) => {
      const last = [...tree.querySelectorAll("[role=treeitem]")].at(-1);
      if (last?.ariaSelected !== "true" || tree.scrollHeight < 100_000) return false;
      return Math.abs(last.getBoundingClientRect().bottom - tree.getBoundingClientRect().bottom) < 30;
    });
  }, "the last row at the foot of the tree");
}

test("the overview, the tree, search and files of a failed build", async () => {
  await open(fixture("demo-changed"));
  await see("h1", "Build failed");
  await see(".card", "CS0103");
  await expandTreeAndGoToLastRow();
  await search("$task Csc");
  await see("[aria-label=Results] [role=option]", "Csc");
  await click("[role=tab]", "Files");
  await (await see("[aria-label='Filter files']")).type("App.csproj");
  await click("[role=treeitem]", "App.csproj");
  await see(".cm-line", "<Project");
});

test("the timeline is drawn, and zooms by wheel", async () => {
  await open(fixture("critical-path"));
  await click("[role=tab]", "Timeline");
  await see(".timeline-view", "0 ms to 4.808 s");
  const lanes = (await (await see("[role=application]")).boundingBox())!;
  await page.mouse.move(lanes.x + 700, lanes.y + 78);
  await see("[role=tooltip]", "Exec");
  const colours = await page.$eval("[role=application] canvas, canvas[role=application]", (element) => {
    const canvas = element as HTMLCanvasElement;
    const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size;
  });
  assert.ok(colours > 20, `The timeline has only ${colours} colours`);
  await page.mouse.wheel({ deltaY: -200 });
  await until(() => page.evaluate(() => location.hash.includes("time=")), "the zoom to reach the link");
});

test("the project graph is laid out", async () => {
  await open(fixture("dependencies/packages"));
  await click("[role=tab]", "Dependencies");
  await click("[role=tab]", "Project graph");
  await see(".graph-vertex", "Tool.csproj");
  assert.equal((await page.$$(".graph-edge")).length, 3);
});

test("two logs are compared", async () => {
  await open(fixture("demo-clean"), fixture("demo-changed"));
  await see(".compare-row", "CS0103");
  await see(".compare-row", "Newtonsoft.Json");
});

test("a redacted copy is saved", async () => {
  await open(fixture("secrets"));
  await share("Redact");
  await click("[role=dialog] button:enabled", "Redact");
  await click("[role=dialog] button", "Save the log");
  const textOf = (path: string) => gunzipSync(readFileSync(path)).toString("latin1");
  const [token] = /ghp_\w{20,}/.exec(textOf(fixture("secrets")))!;
  assert.ok(!textOf(await downloaded("secrets.redacted.binlog")).includes(token));
});

test("a log saved as HTML opens from the disk", async () => {
  await open(fixture("demo-changed"));
  await share("Save as HTML");
  await page.goto(pathToFileURL(await downloaded("demo-changed.html")).href);
  await see(".card", "CS0103");
  await click("[role=tab]", "Timeline");
  await see("[role=application]");
});

const countTemporaryFiles = async () => (await page.evaluate(temporaryFiles)).length;

test("a large log goes to a temporary file, which is removed with the log or after its tab", async () => {
  const path = join(downloads, "large.binlog");
  writeFileSync(path, largeLog());
  await open(path);
  await see(".card", SPILLED_ERROR);
  assert.equal(await countTemporaryFiles(), 1);
  await click("[aria-label='Close this log']");
  await until(async () => (await countTemporaryFiles()) === 0, "the temporary file to go");

  await open(path);
  assert.equal(await countTemporaryFiles(), 1);
  await page.close();
  page = await browser.newPage();
  await page.goto(address);
  await until(async () => (await countTemporaryFiles()) === 0, "the temporary file to be swept");
});

test("a real large log is browsed and searched", { skip: !realLog }, async () => {
  await open(resolve(realLog!));
  await expandTreeAndGoToLastRow();
  await search("$task Csc");
  await see("[aria-label=Results] [role=option]", "Csc");
});
