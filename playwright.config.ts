import { defineConfig } from "@playwright/test";
import { launchOptions } from "./e2e/browser.ts";
import { freePort } from "./e2e/port.ts";

// Every worker loads this file again, and inherits the port through the environment.
process.env.BINLENS_PORT ||= String(await freePort());
const port = process.env.BINLENS_PORT;
const baseURL = `http://127.0.0.1:${port}/`;

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    // Each test would download the whole app. Those of offline use allow it.
    serviceWorkers: "block",
    launchOptions: launchOptions(),
    screenshot: "only-on-failure",
  },
  webServer: {
    command: `npx vite preview --host 127.0.0.1 --port ${port} --strictPort`,
    url: baseURL,
  },
});
