import { expect, test } from "./app.ts";

const white = "rgb(255, 255, 255)";

test("the theme follows the system until one is chosen, which is remembered", async ({ app: { page } }) => {
  const body = page.locator("body");
  await expect(body).toHaveCSS("background-color", white);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(body).not.toHaveCSS("background-color", white);
  await page.getByRole("button", { name: "Theme" }).click();
  await page.getByRole("menuitem", { name: "Light" }).click();
  await page.reload();
  await expect(body).toHaveCSS("background-color", white);
});

test("pane sizes are remembered, and corrupt settings are ignored", async ({ app, page }) => {
  await app.openTree("embedded-files");
  const separator = page.getByRole("separator").last();
  const original = (await separator.getAttribute("aria-valuenow"))!;
  await separator.press("ArrowLeft");
  await expect(separator).not.toHaveAttribute("aria-valuenow", original);
  const moved = (await separator.getAttribute("aria-valuenow"))!;
  await page.reload();
  await app.openTree("embedded-files");
  await expect(separator).toHaveAttribute("aria-valuenow", moved);

  await page.evaluate(() => Object.keys(localStorage).forEach((key) => localStorage.setItem(key, "{")));
  await page.reload();
  await app.openTree("embedded-files");
  await expect(separator).toHaveAttribute("aria-valuenow", original);
});

test("no view overflows a window 800 pixels wide", async ({ app, page }) => {
  await page.setViewportSize({ width: 800, height: 600 });
  await app.open("demo-changed");
  for (const view of ["Overview", "Tree", "Files"]) {
    await app.showView(view);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(800);
  }
  await expect(page.getByRole("button", { name: "Open", exact: true })).toBeInViewport({ ratio: 1 });
});

test("the Overview prints whole and on white, whatever the theme", async ({ app, page }) => {
  await page.setViewportSize({ width: 800, height: 400 });
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open("uncompiled");
  const last = page.getByRole("heading", { name: "Why it rebuilt" });
  await expect(last).toBeAttached();
  await page.emulateMedia({ media: "print" });
  const { y } = (await last.boundingBox())!;
  expect(y).toBeGreaterThan(400);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeGreaterThan(y);
  await expect(page.locator(".card").first()).toHaveCSS("background-color", white);
  await expect(page.getByRole("tablist", { name: "Views" })).toBeHidden();
});

test("the timeline is drawn in the light theme for printing", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open("demo-clean");
  await app.showView("Timeline");
  const redOfCorner = () =>
    page
      .locator(".timeline-surface canvas")
      .evaluate((canvas: HTMLCanvasElement) => canvas.getContext("2d")!.getImageData(2, 2, 1, 1).data[0]);
  await expect.poll(redOfCorner).toBeLessThan(60);
  await page.emulateMedia({ media: "print" });
  await expect.poll(redOfCorner).toBeGreaterThan(200);
});
