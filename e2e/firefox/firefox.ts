/** Drives an installed Firefox over WebDriver BiDi. Playwright can only drive a build of its own. */

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { launch, type Browser } from "puppeteer-core";

/** Nothing but the test's own server is reached: no name is resolved, and no service is asked. */
const OFFLINE = {
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.normandy.enabled": false,
  "browser.region.update.enabled": false,
  "browser.safebrowsing.downloads.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

function findFirefox(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const places = ["firefox-esr", "firefox"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.BINLENS_FIREFOX || places.find((place) => existsSync(place));
  if (!found) throw new Error("Firefox was not found. Install it, or name it in BINLENS_FIREFOX.");
  return found;
}

export function launchFirefox(downloadFolder: string): Promise<Browser> {
  return launch({
    browser: "firefox",
    executablePath: findFirefox(),
    defaultViewport: { width: 1440, height: 900 },
    timeout: 120_000,
    extraPrefsFirefox: {
      ...OFFLINE,
      "browser.download.dir": downloadFolder,
      "browser.download.folderList": 2,
      "browser.download.alwaysOpenPanel": false,
    },
  });
}
