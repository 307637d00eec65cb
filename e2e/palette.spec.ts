import { expect, test, type App } from "./app.ts";

async function choose(app: App, text: string, expected: RegExp): Promise<void> {
  const dialog = app.page.getByRole("dialog", { name: "Commands" });
  await app.press("ControlOrMeta+k");
  await expect(dialog.getByRole("combobox")).toBeFocused();
  await app.page.keyboard.type(text);
  await expect(dialog.getByRole("option", { selected: true })).toHaveText(expected);
  await app.press("Enter");
  await expect(dialog).toBeHidden();
}

test("the palette runs commands and goes to projects and files", async ({ app, page }) => {
  await page.getByRole("button", { name: /^Commands/ }).focus();
  await choose(app, "dark", /dark theme/);
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await app.open("demo-clean");
  await choose(app, "billing", /^Billing\.csproj.*net10/);
  await expect(app.selectedRow).toContainText("Billing.csproj");
  await choose(app, "in this subtree", /^Search in this subtree/);
  await expect(app.searchBox).toHaveValue(/^under\(\$\d+\) $/);
  await expect(app.searchBox).toBeFocused();
  await choose(app, "directory.build.targets", /^Directory\.Build\.targets/);
  await expect(page.getByRole("main")).toContainText("$(Channel)");
  await choose(app, "$warning", /^Search the log for/);
  await expect(app.resultTotal).toHaveText("1 result");
  await app.press("ControlOrMeta+k");
  await expect(page.getByRole("option", { name: "Close this log" })).toBeVisible();
  await app.expectAccessible();
});

test("what is typed while the palette's code is on its way goes into its box", async ({ app, page }) => {
  await app.open("critical-path");
  const release = await app.holdBack("**/Palette-*.js");
  await app.press("ControlOrMeta+k");
  // Outside a box, 2 shows the tree.
  await page.keyboard.type("d2");
  await app.press("Backspace");
  await page.keyboard.type("a");
  release();
  const box = page.getByRole("dialog", { name: "Commands" }).getByRole("combobox");
  await expect(box).toBeFocused();
  await page.keyboard.type("rk");
  await expect(box).toHaveValue("dark");
  await app.press("Escape");
  await expect(page.getByRole("tab", { name: "Overview" })).toHaveAttribute("aria-selected", "true");
});

test("? lists the keys, but not while typing", async ({ app, page }) => {
  await app.openTree("critical-path");
  await app.press("?");
  const help = page.getByRole("dialog", { name: "Keys" });
  await expect(help).toContainText(/Copy subtree(Ctrl|⌘)\+Shift\+C/);
  await expect(help).toContainText("Go to Tree2");
  await app.expectAccessible();
  await app.press("Escape");
  await expect(app.tree).toBeFocused();
  await app.searchBox.press("?");
  await expect(app.searchBox).toHaveValue("?");
});
