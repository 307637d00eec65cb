/** Drives WebKitGTK, which is Safari's engine on Linux, over WebDriver. It needs a display. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Builder, By, Key } from "selenium-webdriver";
import { DriverService } from "selenium-webdriver/remote/index.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { findProgram, until, type Browser } from "./browser.ts";

const KEYS = { Home: Key.HOME, End: Key.END };

async function start() {
  const port = await findFreePort();
  const program = findProgram(["WebKitWebDriver"], "BINLENS_WEBKIT");
  const service = new DriverService(program, { loopback: true, port, args: [`--port=${port}`] });
  const driver = await new Builder()
    .usingServer(await service.start())
    .withCapabilities({ browserName: "MiniBrowser" })
    .build();
  return { service, driver };
}

/** Runs in the page. WebDriver reports no errors, and cannot answer the dialog that a download brings up. */
function watchPage(): void {
  const watched = { errors: [], downloads: {} };
  Object.assign(window, { watched });
  addEventListener("error", (event) => watched.errors.push(event.message));
  addEventListener("unhandledrejection", (event) => watched.errors.push(String(event.reason)));
  const blobs = new Map();
  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) => {
    const url = createObjectURL(blob);
    blobs.set(url, blob);
    return url;
  };
  HTMLAnchorElement.prototype.click = function () {
    const reader = new FileReader();
    reader.addEventListener("load", () => (watched.downloads[this.download] = reader.result));
    reader.readAsDataURL(blobs.get(this.href));
  };
}

export async function launchWebKit(downloadFolder: string): Promise<Browser> {
  const { service, driver } = await start();
  const firstTab = await driver.getWindowHandle();
  return {
    async openTab(address) {
      // The session ends with its last tab, so the first stays.
      if ((await driver.getWindowHandle()) !== firstTab) await driver.close();
      await driver.switchTo().window(firstTab);
      await driver.switchTo().newWindow("window");
      await driver.manage().window().setRect({ width: 1440, height: 940 });
      await driver.get(address);
      await driver.executeScript(watchPage);
    },
    evaluate: (script, ...args) => driver.executeScript(script, ...args),
    chooseFiles: (paths) => driver.findElement(By.css("input[type=file]")).sendKeys(paths.join("\n")),
    click: (at) => driver.actions().move(at).click().perform(),
    hover: (at) => driver.actions().move(at).perform(),
    wheel: ({ x, y }, deltaY) => driver.actions().scroll(x, y, 0, deltaY).perform(),
    press: (key) => driver.actions().sendKeys(KEYS[key]).perform(),
    type: (text) => driver.actions().sendKeys(text).perform(),
    async downloaded(name) {
      const url = await until(
        () => driver.executeScript("return watched.downloads[arguments[0]]", name),
        name,
      );
      const path = join(downloadFolder, name);
      writeFileSync(path, url.slice(url.indexOf(",") + 1), "base64");
      return path;
    },
    takeErrors: () => driver.executeScript("return watched.errors.splice(0)"),
    async close() {
      await driver.quit();
      await service.kill();
    },
  };
}
