/** Drives an installed Firefox over WebDriver BiDi. */

import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { launch } from "puppeteer-core";
import { findProgram, until, type Browser } from "./browser.ts";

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

function start(downloadFolder: string) {
  return launch({
    browser: "firefox",
    executablePath: findProgram(["firefox-esr", "firefox"], "BINLENS_FIREFOX"),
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

export async function launchFirefox(downloadFolder: string): Promise<Browser> {
  const firefox = await start(downloadFolder);
  const errors: unknown[] = [];
  let page = await firefox.newPage();
  return {
    async openTab(address) {
      await page.close();
      page = await firefox.newPage();
      page.on("pageerror", (error) => errors.push(error));
      await page.goto(address);
    },
    evaluate: (script, ...args) => page.evaluate(script, ...args),
    chooseFiles: async (paths) => (await page.$("input[type=file]"))!.uploadFile(...paths),
    click: ({ x, y }) => page.mouse.click(x, y),
    hover: ({ x, y }) => page.mouse.move(x, y),
    async wheel({ x, y }, deltaY) {
      await page.mouse.move(x, y);
      await page.mouse.wheel({ deltaY });
    },
    press: (key) => page.keyboard.press(key),
    type: (text) => page.keyboard.type(text),
    async downloaded(name) {
      const path = join(downloadFolder, name);
      // Firefox holds the name with an empty file until the download is whole.
      await until(() => existsSync(path) && statSync(path).size > 0, name);
      return path;
    },
    takeErrors: async () => errors.splice(0),
    close: () => firefox.close(),
  };
}
