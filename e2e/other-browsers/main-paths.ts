/** `npm run test:firefox` and `test:webkit`. BINLENS_LARGE_LOG adds a real log of many millions of rows. */

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, afterEach, beforeEach, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { preview } from "vite";
import { largeLog, SPILLED_ERROR, temporaryFiles } from "../large-log.ts";
import { ODD_GZIP } from "../odd-gzip.ts";
import { PATIENCE_MS, until } from "./browser.ts";
import { launchFirefox } from "./firefox.ts";
import { launchWebKit } from "./webkit.ts";

const isWebKit = process.argv[2] === "webkit";
const launch = isWebKit ? launchWebKit : launchFirefox;
const realLog = process.env.BINLENS_LARGE_LOG;
const folder = mkdtempSync(join(tmpdir(), "binlens-browser-"));
const browser = await launch(folder);
const server = await preview({ preview: { host: "127.0.0.1", port: 0 } });
const address = server.resolvedUrls!.local[0];

beforeEach(() => browser.openTab(address));
afterEach(async () => assert.deepEqual(await browser.takeErrors(), []));

after(async () => {
  await browser.close();
  await server.close();
  rmSync(folder, { recursive: true });
});

const fixture = (name: string) => resolve(`fixtures/${name}.binlog`);

function written(name: string, bytes: Uint8Array): string {
  const path = join(folder, name);
  writeFileSync(path, bytes);
  return path;
}

/** Runs in the page. */
function boxOf(selector: string, text: string): DOMRect | undefined {
  const found = [...document.querySelectorAll(selector)].find((each) => each.textContent.includes(text));
  return found?.getBoundingClientRect().toJSON();
}

/** Waits for an element that matches the selector and holds the text. */
function see(selector: string, text = "", patienceMs = PATIENCE_MS) {
  return until(() => browser.evaluate(boxOf, selector, text), selector, patienceMs).catch(async () => {
    assert.fail(
      `No ${selector} with "${text}" in:\n${await browser.evaluate(() => document.body.innerText)}`,
    );
  });
}

async function click(selector: string, text = ""): Promise<void> {
  const { x, y, width, height } = await see(selector, text);
  await browser.click({ x: Math.round(x + width / 2), y: Math.round(y + height / 2) });
}

async function open(...paths: string[]): Promise<void> {
  await see("input[type=file]");
  await browser.chooseFiles(paths);
  await see("footer", "opened in", 5 * PATIENCE_MS);
}

async function search(query: string): Promise<void> {
  await browser.type("/");
  await see("[role=searchbox]:focus");
  await browser.type(query);
}

async function share(entry: string): Promise<void> {
  await click("header button", "Share");
  await click("[role=menuitem]", entry);
}

/** Runs in the page. */
function isLastRowAtFoot(): boolean {
  const tree = document.querySelector("[role=tree]")!;
  const last = [...tree.querySelectorAll("[role=treeitem]")].at(-1);
  if (last?.ariaSelected !== "true" || tree.scrollHeight < 100_000) return false;
  return Math.abs(last.getBoundingClientRect().bottom - tree.getBoundingClientRect().bottom) < 30;
}

async function expandTreeAndGoToLastRow(): Promise<void> {
  await click("[role=tab]", "Tree");
  await see("[role=treeitem]");
  await browser.evaluate(() => document.querySelector<HTMLElement>("[role=tree]")!.focus());
  await browser.press("Home");
  await see("[role=treeitem][aria-selected=true][aria-level='1']");
  await browser.type("*");
  await until(async () => {
    await browser.press("End");
    return browser.evaluate(isLastRowAtFoot);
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
  await click("[aria-label='Filter files']");
  await browser.type("App.csproj");
  await click("[role=treeitem]", "App.csproj");
  await see(".cm-line", "<Project");
});

test("gzip that the browser's own inflater refuses loses no event", async () => {
  for (const { bytes, events } of ODD_GZIP) {
    await browser.openTab(address);
    await open(written("odd.binlog", bytes));
    await see("footer", events);
  }
});

test("the timeline is drawn, and zooms by wheel", async () => {
  await open(fixture("critical-path"));
  await click("[role=tab]", "Timeline");
  await see(".timeline-view", "0 ms to 4.808 s");
  const lanes = await see("[role=application]");
  const block = { x: Math.round(lanes.x) + 700, y: Math.round(lanes.y) + 78 };
  await browser.hover(block);
  await see("[role=tooltip]", "Exec");
  const colours = await browser.evaluate(() => {
    const selector = "[role=application] canvas, canvas[role=application]";
    const canvas = document.querySelector<HTMLCanvasElement>(selector)!;
    const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size;
  });
  assert.ok(colours > 20, `The timeline has only ${colours} colours`);
  await browser.wheel(block, -200);
  await until(() => browser.evaluate(() => location.hash.includes("time=")), "the zoom to reach the link");
});

test("the project graph is laid out", async () => {
  await open(fixture("dependencies/packages"));
  await click("[role=tab]", "Dependencies");
  await click("[role=tab]", "Project graph");
  await see(".graph-vertex", "Tool.csproj");
  assert.equal(await browser.evaluate(() => document.querySelectorAll(".graph-edge").length), 3);
});

test("two logs are compared", async () => {
  await open(fixture("demo-clean"), fixture("demo-changed"));
  await see(".compare-row", "CS0103");
  await see(".compare-row", "Newtonsoft.Json");
});

async function saveRedactedCopy(): Promise<void> {
  await open(fixture("secrets"));
  await share("Redact");
  await click("[role=dialog] button:enabled", "Redact");
  await click("[role=dialog] button", "Save the log");
  const textOf = (path: string) => gunzipSync(readFileSync(path)).toString("latin1");
  const [token] = /ghp_\w{20,}/.exec(textOf(fixture("secrets")))!;
  const path = await browser.downloaded("secrets.redacted.binlog");
  assert.ok(!textOf(path).includes(token));
  rmSync(path);
}

test("a redacted copy is saved", saveRedactedCopy);

test("a log saved as HTML opens from the disk, and that page opens and redacts another", async () => {
  await open(fixture("demo-changed"));
  await share("Save as HTML");
  await browser.openTab(pathToFileURL(await browser.downloaded("demo-changed.html")).href);
  await see(".card", "CS0103");
  await click("[role=tab]", "Timeline");
  await see("[role=application]");
  await click("[aria-label='Close this log']");
  await see("h1", "See what your build did");
  await saveRedactedCopy();
});

const countTemporaryFiles = async () => (await browser.evaluate(temporaryFiles)).length;

test("a log past the memory budget opens", async () => {
  await open(written("large.binlog", largeLog()));
  await see(".card", SPILLED_ERROR);
});

const skip = isWebKit && "WebDriver gets a private window, which has no file system";

test("its temporary file is removed with the log or after its tab", { skip }, async () => {
  const path = written("large.binlog", largeLog());
  await open(path);
  assert.equal(await countTemporaryFiles(), 1);
  await click("[aria-label='Close this log']");
  await until(async () => (await countTemporaryFiles()) === 0, "the temporary file to go");

  await open(path);
  assert.equal(await countTemporaryFiles(), 1);
  await browser.openTab(address);
  await until(async () => (await countTemporaryFiles()) === 0, "the temporary file to be swept");
});

test("a real large log is browsed and searched", { skip: !realLog }, async () => {
  await open(resolve(realLog!));
  await expandTreeAndGoToLastRow();
  await search("$task Csc");
  await see("[aria-label=Results] [role=option]", "Csc");
});
