/** Makes sure that the browser tests have a Chrome or Chromium to run in. */

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findBrowser } from "../e2e/browser.ts";

function run(command: string): void {
  console.error(`No browser found. Trying: ${command}`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  spawnSync(command, { shell: true, stdio: "inherit", env });
}

function isRootOnDebian(): boolean {
  return process.getuid?.() === 0 && existsSync("/etc/debian_version");
}

if (!findBrowser()) run("npx playwright install --no-shell chromium");
if (!findBrowser() && isRootOnDebian()) run("apt-get update && apt-get install -y chromium");
if (!findBrowser()) {
  console.error(
    "The browser tests need Chrome or Chromium. Install one, or set BINLENS_BROWSER to its path.",
  );
  process.exitCode = 1;
}
