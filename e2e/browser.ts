import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type LaunchOptions } from "@playwright/test";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];

const MACOS_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
];

// Without these, Chromium spends its start on update and sync requests, which stall on a closed network.
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function placesOnPath(): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const extension = process.platform === "win32" ? ".exe" : "";
  return COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command + extension)));
}

function windowsPlaces(): string[] {
  const roots = [process.env.PROGRAMFILES, process.env["PROGRAMFILES(X86)"], process.env.LOCALAPPDATA];
  return roots
    .filter((root) => root !== undefined)
    .flatMap((root) => [join(root, "Google", "Chrome"), join(root, "Chromium")])
    .map((folder) => join(folder, "Application", "chrome.exe"));
}

/** The browser that the environment names, else an installed one, else one that Playwright downloaded. */
export function findBrowser(): string | undefined {
  for (const variable of ["BINLENS_BROWSER", "CHROME_BIN", "CHROME_PATH"]) {
    const named = process.env[variable];
    if (!named) continue;
    if (!existsSync(named)) throw new Error(`${variable} names ${named}, which does not exist.`);
    return named;
  }
  const places = [...placesOnPath(), ...MACOS_PLACES, ...windowsPlaces(), chromium.executablePath()];
  return places.find((place) => existsSync(place));
}

export function launchOptions(): LaunchOptions {
  return { executablePath: findBrowser(), args: FLAGS };
}
