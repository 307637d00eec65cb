/** Keyboards other than the US one, which is all that Playwright's own can be. */

import type { Page } from "@playwright/test";
import { expect, test } from "./app.ts";

const ctrl = 2;

/** Presses the key at the place `code`, on which the layout has put `key`. */
async function pressAt(page: Page, code: string, key: string, modifiers = 0): Promise<void> {
  const session = await page.context().newCDPSession(page);
  for (const type of ["rawKeyDown", "keyUp"] as const)
    await session.send("Input.dispatchKeyEvent", { type, code, key, modifiers });
}

/** Leaves a word half composed in the focused box. */
async function compose(page: Page, text: string): Promise<void> {
  const session = await page.context().newCDPSession(page);
  await session.send("Input.imeSetComposition", { text, selectionStart: 0, selectionEnd: 0 });
}

test("shortcuts work on layouts without Latin letters", async ({ app, page }) => {
  await app.openTree("oddities");
  await app.select("odd.proj");
  await pressAt(page, "KeyC", "ψ", ctrl);
  await expect.poll(() => app.clipboard()).toContain("odd.proj");
  await pressAt(page, "KeyF", "ि", ctrl);
  await expect(app.searchBox).toBeFocused();
  await pressAt(page, "KeyK", "л", ctrl);
  await expect(page.getByRole("dialog", { name: "Commands" })).toBeVisible();
});

test("on a Latin layout a shortcut goes by its letter, wherever that is", async ({ app, page }) => {
  await app.openTree("demo-clean");
  // Dvorak has T where the US layout has K, and F where it has Y.
  await pressAt(page, "KeyK", "t", ctrl);
  await pressAt(page, "KeyY", "f", ctrl);
  await expect(app.searchBox).toBeFocused();
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

for (const key of ["M", "ь"]) {
  test(`the timeline takes "${key}" for its M`, async ({ app, page }) => {
    await app.open("critical-path");
    await app.showView("Timeline");
    await page.locator(".timeline-lanes").focus();
    await pressAt(page, "KeyM", key);
    await expect(page).toHaveURL(/range=/);
  });
}

test("Enter and Escape belong to an input method while it composes", async ({ app, page }) => {
  await app.openTree("oddities");
  await app.expand("odd.proj", "Many", "N3");
  await app.chooseFromMenu("Filter children…");
  const filter = page.getByRole("textbox", { name: "Filter children" });
  await expect(filter).toBeFocused();
  await compose(page, "びるど");
  await pressAt(page, "Enter", "Enter");
  await expect(filter).toHaveValue("びるど");

  await page.getByRole("button", { name: /^Commands/ }).click();
  const box = page.getByRole("dialog").getByRole("combobox");
  await expect(box).toBeFocused();
  await compose(page, "びるど");
  await pressAt(page, "Escape", "Escape");
  await expect(box).toHaveValue("びるど");

  await page.keyboard.insertText("ビルド");
  await pressAt(page, "Escape", "Escape");
  await expect(box).toBeHidden();
});
