import { startServing } from "../test/support/serving.ts";
import { App, expect, test } from "./app.ts";
import { tour } from "./tour.ts";

test.use({ serviceWorkers: "allow" });

test("binlens A B compares both, with their sources, and installs nothing", async ({ page }) => {
  const server = await startServing([
    "fixtures/cycle.binlog",
    "fixtures/demo-sidecar.binlog",
    "--no-browser",
  ]);
  try {
    const app = new App(page);
    await page.goto(server.address);
    await expect(page.getByText("Added the source files")).toBeVisible();
    await app.expectLoaded("demo-sidecar.binlog");
    await expect(page).toHaveURL(/url=\.\/logs\/1\/cycle.binlog&id=.*url=\.\/logs\/2\/demo-sidecar/);
    await expect(page.getByRole("region", { name: "Result", exact: true })).toContainText(
      "failed → succeeded",
    );
    await tour(app);
    expect(await page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)).toBe(
      0,
    );
  } finally {
    server.stop();
  }
});
