/** What must hold on every screen. Views and tabs are found on the page, so a new one is covered at once. */

import type { Page } from "@playwright/test";
import { zipSync } from "fflate";
import { at, context, logOf } from "../test/support/tree.ts";
import { App, expect, fixture, upload } from "./app.ts";
import { layoutFaults } from "./layout.ts";
import { test } from "./site.ts";

const narrow = { width: 800, height: 900 };
/** 1440 × 900 at 200%. */
const zoomed = { width: 720, height: 450 };

const viewTabs = (page: Page) => page.getByRole("tablist", { name: "Views" }).getByRole("tab");

async function settle(page: Page): Promise<void> {
  await expect(page.locator(".empty-state-loading, main [aria-busy=true], progress")).toHaveCount(0);
}

/** Goes through every view and each of its tabs, by keyboard. */
async function visitScreens({ page }: App, check: (screen: string) => Promise<void>): Promise<void> {
  for (const [index, view] of (await viewTabs(page).all()).entries()) {
    await view.focus();
    await page.keyboard.press(String(index + 1));
    await expect(view).toHaveAttribute("aria-selected", "true");
    await settle(page);
    const name = await view.innerText();
    const tabs = await page.getByRole("main").getByRole("tab").all();
    if (tabs.length === 0) await check(name);
    for (const tab of tabs) {
      await tab.press("Enter");
      await expect(tab).toHaveAttribute("aria-selected", "true");
      await settle(page);
      await check(`${name} › ${await tab.innerText()}`);
    }
  }
}

async function expectSound(app: App, screen: string): Promise<void> {
  await test.step(screen, async () => {
    for (const size of [zoomed, narrow]) {
      await app.page.setViewportSize(size);
      await expect.soft
        .poll(() => layoutFaults(app.page), { message: `${screen} at ${size.width} px`, timeout: 3000 })
        .toEqual([]);
    }
    await app.expectAccessible();
  });
}

test("every view and tab is accessible, and holds in a small window", async ({ app }) => {
  test.slow();
  await app.choose(fixture("demo-touched.binlog"), fixture("demo-changed.binlog"));
  await expect(app.page.getByRole("region", { name: "Likely causes" })).toBeVisible();
  await visitScreens(app, (screen) => expectSound(app, screen));
});

test("so does a file side by side", async ({ app, page }) => {
  await app.choose(fixture("demo-clean.binlog"), fixture("demo-changed.binlog"));
  await page.getByRole("textbox", { name: "Filter the comparison" }).fill("directory.build");
  await expect(page.locator(".compare-row")).toHaveCount(1);
  await page.getByRole("button", { name: "Side by side" }).press("Enter");
  await expect(page.getByRole("textbox", { name: "Directory.Build.props after" })).toBeVisible();
  await expectSound(app, "Side by side");
});

test("so does the pane that explains a property or a target", async ({ app, page }) => {
  await app.open("demo-clean");
  const questions = [
    {
      command: "history of a property",
      pane: "Property history",
      name: "Channel",
      answer: "Directory.Build",
    },
    { command: "why did a target", pane: "Why a target ran", name: "CoreCompile", answer: "CoreBuild" },
  ];
  for (const { command, pane, name, answer } of questions) {
    await app.press("ControlOrMeta+k");
    await page.getByRole("dialog").getByRole("combobox").fill(command);
    await app.press("Enter");
    const region = page.getByRole("region", { name: pane });
    await expect(region.getByRole("textbox")).toBeFocused();
    await page.keyboard.type(`${name}\n`);
    await expect(region).toContainText(answer);
    await expectSound(app, pane);
  }
});

test("so does the question about a log from another site", async ({ page, baseURL, serve }) => {
  const { origin } = await serve((_, response) => response.end("Another site"));
  await page.goto(origin);
  const opened = page.waitForEvent("popup");
  const viewer = await page.evaluateHandle((address) => ({ window: window.open(address)! }), baseURL);
  const app = new App(await opened);
  await expect(app.headline).toBeVisible();
  await viewer.evaluate(({ window }) => window.postMessage({ binlens: { buffer: new Blob() } }, "*"));
  await expect(app.page.getByRole("button", { name: "Decline" })).toBeFocused();
  await expectSound(app, "Offer");
});

test("so does every tab of the inspector", async ({ app, page }) => {
  test.slow();
  await app.open("demo-clean");
  const seen = new Set<string>();
  const nodes = [
    ["task", "Csc"],
    ["task", "ResolveAssemblyReference"],
    ["target", "CoreCompile"],
    ["project", "App.csproj"],
    ["property", "Channel"],
    ["noimport", "$(CustomBeforeMicrosoftCommonProps)"],
  ];
  for (const [kind, text] of nodes) {
    await app.search(`$${kind} "${text}"`);
    await app.results
      .filter({ has: page.locator(`.node-line[data-kind=${kind}]`) })
      .last()
      .click();
    await expect(app.inspector.getByRole("heading").first()).toContainText(text);
    for (const name of await app.inspector.getByRole("tab").allInnerTexts()) {
      if (seen.has(name)) continue;
      seen.add(name);
      await app.inspector.getByRole("tab", { name, exact: true }).press("Enter");
      await settle(page);
      await expectSound(app, name);
    }
  }
  expect([...seen]).toEqual(
    expect.arrayContaining([
      "Command line",
      "References",
      "Why it rebuilt",
      "Packages",
      "History",
      "Condition",
    ]),
  );
});

test("so does every menu and dialog, and each gives the focus back", async ({ app, page }) => {
  test.slow();
  await expectSound(app, "Landing");
  await app.openTree("secrets");
  const shareButton = page.getByRole("button", { name: "Share" });
  const popups = [
    { name: "Palette", from: app.tree, keys: ["ControlOrMeta+k"] },
    { name: "Keys", from: shareButton, keys: ["?"] },
    { name: "Context menu", from: app.tree, keys: ["Shift+F10"] },
    { name: "Share menu", from: shareButton, keys: ["Enter"] },
    { name: "Theme menu", from: page.getByRole("button", { name: /theme/i }), keys: ["Enter"] },
  ];
  const popup = page.getByRole("dialog").or(page.getByRole("menu"));
  for (const { name, from, keys } of popups) {
    await from.focus();
    await app.press(...keys);
    await expect(popup).toBeVisible();
    await expectSound(app, name);
    await app.press("Escape");
    await expect(from).toBeFocused();
  }

  await shareButton.press("Enter");
  await page.getByRole("menuitem", { name: "Redact…" }).press("Enter");
  await expect(page.getByRole("button", { name: "Redact", exact: true })).toBeEnabled();
  await expectSound(app, "Redact");
  await app.press("Escape");
  await expect(shareButton).toBeFocused();

  await app.select("deploy.proj");
  await app.chooseFromMenu("Save this project as a log…");
  await settle(page);
  await expectSound(app, "Slice");
  await app.press("Escape");

  await app.search("$task");
  await page.getByRole("button", { name: "Export the results" }).press("Enter");
  await expect(popup).toBeVisible();
  await expectSound(app, "Export");
  await app.press("Escape");

  const log = fixture("secrets.binlog").buffer;
  await app.choose(upload("logs.zip", zipSync({ "a.binlog": log, "b.binlog": log })));
  await expect(popup).toContainText("b.binlog");
  await expectSound(app, "Zip");
  await app.press("Escape");

  await app.choose(fixture("nrbf/Form.resx"));
  await expect(page.getByRole("dialog").getByRole("treeitem").first()).toBeVisible();
  await expectSound(app, "Payloads");
});

test("Tab leads through every view and out of it", async ({ app, page }) => {
  await app.open("critical-path");
  await visitScreens(app, async (screen) => {
    const main = page.getByRole("main");
    const isInside = () => main.evaluate((element) => element.contains(document.activeElement));
    await page.getByRole("button", { name: "Share" }).focus();
    await app.press("Tab");
    for (let stops = 0; await isInside(); stops++) {
      expect(stops, `Tab stops in ${screen}`).toBeLessThan(100);
      await app.press("Tab");
    }
  });
});

function senselessLog(): Uint8Array {
  const project = (id: number, parent?: number) => ({
    kind: "ProjectStarted",
    context: context(id),
    projectFile: `/p${id}.proj`,
    parentContext: parent ? context(parent) : null,
    timestamp: at(10),
  });
  return logOf([
    { kind: "Error", message: "No context" },
    { kind: "Warning", context: context(77_777, 1, 1), message: "No such project" },
    project(20_001, 20_002),
    project(20_002, 20_001),
    { kind: "TaskFinished", context: context(20_001, 1, 1), taskName: "NeverStarted", succeeded: false },
    { kind: "ProjectFinished", context: context(20_001), succeeded: true, timestamp: at(5) },
    ...Array.from({ length: 10_000 }, (_, index) => project(index + 1, index)),
  ]);
}

const poorLogs = [
  ...["malformed-project", "evaluation-only", "killed", "demo-no-imports"].map((name) =>
    fixture(`${name}.binlog`),
  ),
  upload("senseless.binlog", senselessLog()),
  upload("no-events.binlog", logOf([])),
];

for (const log of poorLogs) {
  test(`every view has something to say about ${log.name}`, async ({ app, page }) => {
    await app.choose(log);
    await app.expectLoaded(log.name);
    await visitScreens(app, async (screen) => {
      const panel = page.getByRole("tabpanel").last();
      await expect.soft(panel, screen).toContainText(/\w/);
      await expect
        .soft(page.getByRole("main"), screen)
        .not.toContainText(/could not be (shown|made)|could not run|NaN|undefined|Infinity/);
    });
  });
}
