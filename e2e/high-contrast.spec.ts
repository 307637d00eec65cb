/** A high-contrast theme drops the page's backgrounds and shadows, and with them whatever only they showed. */

import type { Locator } from "@playwright/test";
import { expect, test } from "./app.ts";

const black = "rgb(0, 0, 0)";

test.beforeEach(({ page }) => page.emulateMedia({ forcedColors: "active", colorScheme: "dark" }));

function countColours(canvas: Locator): Promise<number> {
  return canvas.evaluate((element: HTMLCanvasElement) => {
    const { data } = element.getContext("2d")!.getImageData(0, 0, element.width, element.height);
    return new Set(new Uint32Array(data.buffer)).size;
  });
}

test("the timeline and the bars keep their colours", async ({ app, page }) => {
  await app.open("critical-path");
  await app.showView("Timeline");
  await expect.poll(() => countColours(page.locator(".timeline-surface canvas"))).toBeGreaterThan(10);
  await expect(page.locator("body")).toHaveCSS("background-color", black);
  await expect(page.locator(".time-bar > span > span").first()).not.toHaveCSS("background-color", black);
});

test("the current view, row, completion and menu item are marked", async ({ app, page }) => {
  await app.openTree("demo-changed");
  await expect(page.getByRole("tab", { name: "Tree" })).toHaveCSS("text-decoration-line", "underline");

  await app.searchBox.fill("$task ");
  await page.keyboard.type("Cs");
  await expect(app.selectedRow).toHaveCSS("outline-style", "solid");
  const match = page.locator(".query-completions mark").first();
  await expect(match).toHaveCSS("color", black);
  await expect(match).toHaveCSS("background-color", "rgb(255, 255, 0)");

  await page.getByRole("button", { name: "Share" }).press("Enter");
  await expect(page.getByRole("menuitem").first()).toHaveCSS("outline-style", "solid");
  await expect(page.getByRole("menuitem").last()).toHaveCSS("outline-style", "none");
});
