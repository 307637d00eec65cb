import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, fixture, type App } from "./app.ts";
import { sendStart, test } from "./site.ts";
import { logWithProject } from "./slices.ts";

async function exported(app: App, format: string): Promise<string> {
  await app.page.getByRole("button", { name: "Export the results" }).click();
  const download = app.page.waitForEvent("download");
  await app.page.getByRole("button", { name: format, exact: true }).click();
  return readFileSync(await (await download).path(), "utf8");
}

test("typing in any view searches, and keys step through the hits in the tree", async ({ app, page }) => {
  await app.open("demo-clean");
  await app.press("/");
  await page.keyboard.type("$task Csc $time");
  await expect(app.searchBox).toHaveValue("$task Csc $time");
  await expect(app.resultTotal).toHaveText(/^5 results · .* in total$/);
  await expect(app.results.locator("mark")).toHaveText(Array(5).fill("Csc"));
  await app.press("Enter");
  await expect(app.selectedRow).toContainText("Csc");
  await expect(app.selectedRow.getByTitle("Matches the search")).toBeVisible();
  await app.press("Shift+Enter");
  await expect(app.resultTotal).toContainText("5 of 5");
  await app.tree.focus();
  await app.press("F3", "F3");
  await expect(app.results.nth(1)).toHaveAttribute("aria-selected", "true");

  await app.showView("Overview");
  await expect(app.searchBox).toHaveValue("$task Csc $time");
  await app.searchBox.fill("$warning");
  await expect(app.resultTotal).toHaveText("1 result");
  await expect(app.searchBox).toBeFocused();
  await expect(app.results).toHaveText([/CS0168/]);
  await expect(app.searchPanel).toContainText("CoreCompile");
  await app.results.click();
  await expect(app.selectedRow).toContainText("CS0168");
  await app.expectAccessible();
});

test("the box completes, explains mistakes, and offers recent queries and samples", async ({ app, page }) => {
  await app.openTree("demo-clean");
  const completions = page.getByRole("listbox", { name: "Completions" }).getByRole("option");
  await app.searchBox.fill("$tsak");
  await expect(app.searchBox).toHaveAccessibleDescription(/Did you mean \$task\?/);
  await app.searchBox.fill("$task under(Build");
  await expect(app.searchBox).toHaveAccessibleDescription(/bracket is not closed/);

  await app.searchBox.fill("$targ");
  await expect(completions).toHaveText([/^\$target/]);
  await app.press("Tab");
  await page.keyboard.type("CoreComp");
  await expect(completions).toHaveText([/^CoreCompile/, /^_BeforeVBCSCoreCompile/]);
  await app.press("ArrowDown");
  await app.expectAccessible();
  await app.press("Enter");
  await page.keyboard.type("project(Bill");
  await completions.filter({ hasText: "Billing" }).click();
  await expect(app.searchBox).toHaveValue("$target CoreCompile project(Billing.csproj) ");
  await app.press("Enter");
  await expect(app.selectedRow).toContainText("CoreCompile");

  await page.reload();
  await app.openTree("demo-noop");
  await expect(page.getByRole("list", { name: "Recent queries" })).toContainText("project(Billing.csproj)");
  await page.getByRole("button", { name: "The slowest tasks" }).click();
  await expect(app.resultTotal).toContainText("in total");
});

test("a failed build opens with its errors searched, until the box is cleared", async ({ app }) => {
  await app.openTree("demo-changed");
  await expect(app.results).toHaveText([/CS0103/]);
  await expect(app.searchBox).toHaveValue("$error");
  await app.searchBox.press("Escape");
  await expect(app.searchBox).toHaveValue("");
  await expect(app.tree.getByTitle("Matches the search")).toHaveCount(0);
});

test("results are partial while a log loads, and follow it to the end", async ({ app, page, serve }) => {
  // Inflated, it is long enough to arrive in many pieces.
  const bytes = gunzipSync(fixture("oddities.binlog").buffer);
  const piece = 1 << 18;
  let finish = () => {};
  const { origin } = await serve((_, response) => {
    let sent = piece;
    sendStart(response, bytes, sent);
    const trickle = setInterval(() => response.write(bytes.subarray(sent, (sent += piece))), 500);
    response.on("close", () => clearInterval(trickle));
    finish = () => {
      clearInterval(trickle);
      response.end(bytes.subarray(sent));
    };
  });
  await page.goto(`./#url=${origin}/a.binlog&view=tree&p.q=$warning`);
  await expect(app.searchPanel).toContainText("Partial results");
  finish();
  await expect(app.resultTotal).toHaveText("1 result");
  await expect(app.searchPanel).not.toContainText("Partial results");
});

test("a report's rows lead to further queries and to the tree", async ({ app }) => {
  await app.openTree("demo-clean");
  await app.search("$copy settings.json");
  await app.results.filter({ hasText: "App/bin" }).first().dblclick();
  await expect(app.searchBox).toHaveValue(/^\$copy .*App\/bin.*settings\.json/);
  await expect(app.results.first()).toHaveText("Incoming");
  await expect(app.results.first()).not.toHaveAttribute("aria-selected", "true");
  await app.results.nth(1).click();
  await expect(app.selectedRow).toContainText("settings.json");
});

test("the last of more hits than the spacer holds is reached, grouped and flat", async ({ app, page }) => {
  await app.openTree("oddities");
  await app.search("$item OR $metadata OR $message");
  await app.press("ArrowDown");
  await expect(page.getByRole("listbox", { name: "Results" })).toBeFocused();
  await app.press("End");
  await expect(app.resultTotal).toHaveText(/^(\d{3},\d{3}) of \1 results$/);
  await expect(app.results.last()).toHaveAttribute("aria-selected", "true");
  await page.getByRole("button", { name: "Group by project, target and task" }).click();
  await expect(app.results.last().locator(".result-owners")).toBeInViewport();
  await expect(app.results.last()).toHaveAttribute("aria-selected", "true");

  await page.getByRole("button", { name: "Export the results" }).click();
  await page.getByRole("button", { name: "JSON" }).click();
  await expect(page.getByRole("progressbar", { name: "Exporting" })).toBeVisible();
  await page.getByRole("dialog").getByRole("button", { name: "Cancel" }).click();
  await app.search("$project");
  await expect(app.results.first()).toContainText("odd.proj");
});

test("results are exported whole, in each format", async ({ app }) => {
  await app.openTree("oddities");
  await app.search("$item 12");
  const total = Number((await app.resultTotal.innerText()).replace(/\D/g, ""));
  expect(total).toBeGreaterThan(2000);
  expect(JSON.parse(await exported(app, "JSON"))).toHaveLength(total);
  expect((await exported(app, "Text")).trimEnd().split("\n")).toHaveLength(total);
  await app.search("$warning");
  expect(await exported(app, "CSV")).toMatch(/^\ufeffid,kind,text,.*\r\n"\d+","warning",".*ODD1.*\r\n$/);
});

test("the context menu narrows the search to a node", async ({ app, page }) => {
  await app.openTree("demo-clean");
  await app.search('$target "CoreCompile" project(Billing) skipped=false');
  await app.results.first().click({ button: "right" });
  await page.getByRole("menuitem", { name: "Find the same name" }).click();
  await expect(app.searchBox).toHaveValue('$target "CoreCompile" ');
  await app.search("$csc");
  await app.chooseFromMenu("Exclude this subtree");
  await expect(app.resultTotal).toHaveText("4 results");
  await app.search("$csc");
  await app.chooseFromMenu("Search in this subtree");
  await expect(app.resultTotal).toHaveText("1 result");
  await expect(app.searchBox).toBeFocused();
});

test("Down in the header's box enters the results once their panel has loaded", async ({ app, page }) => {
  const release = await app.holdBack("**/SearchPanel-*.js");
  await app.open("critical-path");
  await app.searchBox.fill("$task Exec");
  await app.press("ArrowDown");
  await expect(app.searchPanel).toBeHidden();
  release();
  await expect(page.getByRole("listbox", { name: "Results" })).toBeFocused();
  await expect(app.resultTotal).toHaveText("1 of 6 results");
});

test("an early Down enters the results, whose keys lead to the menu and the tree", async ({ app, page }) => {
  await app.openTree("critical-path");
  await app.searchPanel.getByRole("searchbox").focus();
  // In one task, so that the key is sure to come before the results.
  await app.searchBox.evaluate(async (box) => {
    document.execCommand("insertText", false, "$task Exec ");
    await Promise.resolve();
    box.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowDown", bubbles: true }));
  });
  await expect(page.getByRole("listbox", { name: "Results" })).toBeFocused();
  await expect(app.resultTotal).toHaveText("1 of 6 results");
  await expect(app.selectedRow).toContainText("Exec");
  await expect(app.results.and(page.locator("[aria-selected=true]"))).toContainText("Exec");
  await app.press("Shift+F10");
  await expect(page.getByRole("menuitem", { name: "Find the same name" })).toBeVisible();
  await app.press("Escape");
  await expect(page.getByRole("listbox", { name: "Results" })).toBeFocused();
  await app.press("Enter");
  await expect(app.tree).toBeFocused();
});

test("the inspector filters the properties and items of the project around the selection", async ({
  app,
}) => {
  await app.openTree("demo-clean");
  await app.search("$csc project(App.csproj)");
  await app.press("Enter");
  await app.inspector.getByRole("tab", { name: "Items" }).click();
  await app.inspector.getByRole("textbox", { name: "Filter items" }).fill('"Compile"');
  const rows = app.inspector.getByRole("option");
  const count = await rows
    .filter({ hasText: "Program.cs" })
    .waitFor()
    .then(() => rows.count());
  await rows.filter({ hasText: "Program.cs" }).click();
  await expect(app.selectedRow).toContainText("Program.cs");
  await expect(app.inspector.getByRole("heading", { name: "Program.cs" })).toBeVisible();
  await expect(rows).toHaveCount(count);

  await app.inspector.getByRole("tab", { name: "Properties" }).click();
  await app.inspector.getByRole("textbox", { name: "Filter properties" }).fill('name="Channel"');
  await expect(rows).toHaveText(["Channel = dev-app"]);
  await app.expectAccessible();
  await app.search("$csc project(Docs)");
  await app.press("Enter");
  await expect(rows).toHaveText([/^Channel = dev(-docs)?$/]);
});

test("bookmarks are kept for each log, without its text", async ({ app, page }) => {
  const bookmarks = page.getByRole("list", { name: "Bookmarks" }).getByRole("listitem");
  await app.openTree("oddities");
  await app.select("odd.proj");
  await app.press("ControlOrMeta+b");
  await expect(app.selectedRow.getByRole("img", { name: "Bookmarked" })).toBeVisible();
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("odd.proj");

  await app.openTree("critical-path");
  await expect(page.getByRole("list", { name: "Sample queries" })).toBeVisible();
  await expect(bookmarks).toHaveCount(0);
  await page.reload();
  await app.openTree("oddities");
  await bookmarks.getByRole("button", { name: "odd.proj" }).click();
  await expect(app.selectedRow).toContainText("odd.proj");
  await bookmarks.getByRole("button", { name: "Remove this bookmark" }).click();
  await expect(bookmarks).toHaveCount(0);
});

test("a slice has bookmarks of its own, and those stored without a stamp stay", async ({ app, page }) => {
  const bookmarks = page.getByRole("list", { name: "Bookmarks" }).getByRole("listitem");
  async function bookmarkProject(name: string, seconds: number) {
    await app.choose(logWithProject(name, seconds));
    await app.expectLoaded(`${name}.binlog`);
    await app.showView("Tree");
    await app.select(name);
    await app.press("ControlOrMeta+b");
  }
  await bookmarkProject("whole", 1);
  await expect(bookmarks).toHaveText([/^whole/]);
  await page.evaluate(() => {
    const key = Object.keys(localStorage).find((each) => each.includes("bookmarks"))!;
    localStorage[key] = JSON.stringify(["build", ...JSON.parse(localStorage[key])]);
  });

  await bookmarkProject("slice", 2);
  await expect(bookmarks).toHaveText([/^Build/, /^slice/]);
  await app.press("ControlOrMeta+b");
  await expect(bookmarks).toHaveText([/^Build/]);

  await app.choose(logWithProject("whole", 1));
  await app.expectLoaded("whole.binlog");
  await app.showView("Tree");
  await expect(bookmarks).toHaveText([/^Build/, /^whole/]);
  await bookmarks.first().getByRole("button", { name: "Remove this bookmark" }).click();
  await expect(bookmarks).toHaveText([/^whole/]);
});
