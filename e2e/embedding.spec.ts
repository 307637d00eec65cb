import type { Page } from "@playwright/test";
import { App, expect, fixture } from "./app.ts";
import { test } from "./site.ts";

/** A CI page, written as docs/links.md tells. It lists the replies that it gets. */
function ciPage(binlens: string): string {
  return `<!doctype html><button>Window</button><button>Frame</button><output></output><script>
    const [toWindow, toFrame] = document.querySelectorAll("button");
    toWindow.onclick = () => handOver(window.open("${binlens}"));
    toFrame.onclick = () => handOver(document.body.appendChild(
      Object.assign(document.createElement("iframe"), { src: "${binlens}", width: 900, height: 600 })).contentWindow);
    addEventListener("message", ({ data }) => document.querySelector("output").append(data.binlens?.status ?? ""));
    async function handOver(viewer) {
      const origin = new URL("${binlens}").origin;
      const buffer = window.instead ?? await (await fetch("log")).blob();
      const timer = setInterval(() => viewer.postMessage("PING", origin), 100);
      addEventListener("message", function onPong(event) {
        if (event.source !== viewer || event.data !== "PONG") return;
        clearInterval(timer);
        removeEventListener("message", onPong);
        viewer.postMessage({ binlens: { version: 1, buffer, title: "Build 42" } }, origin);
      });
    }
  </script>`;
}

async function openWindow(page: Page): Promise<App> {
  const opened = page.waitForEvent("popup");
  await page.getByRole("button", { name: "Window" }).click();
  return new App(await opened);
}

test.beforeEach(async ({ page, baseURL, serve }) => {
  const { origin } = await serve(({ url }, response) => {
    if (url === "/log") response.end(fixture("cycle.binlog").buffer);
    else response.setHeader("Content-Type", "text/html").end(ciPage(baseURL!));
  });
  await page.goto(origin);
});

test("an unknown site is asked about, until it is trusted", async ({ page }) => {
  const first = await openWindow(page);
  await expect(first.page.getByRole("dialog")).toContainText(
    `Open a log from ${new URL(page.url()).origin}?`,
  );
  await first.page.getByRole("button", { name: "Decline" }).click();
  await expect(page.locator("output")).toHaveText("declined");
  await expect(first.page).toHaveTitle("Binlens");

  const second = await openWindow(page);
  await second.page.getByRole("button", { name: "Always trust this site" }).click();
  await second.expectLoaded("Build 42");
  await expect(page.locator("output")).toHaveText("declinedopened");

  await (await openWindow(page)).expectLoaded("Build 42");
});

test("a frame takes a log from its parent", async ({ page }) => {
  await page.getByRole("button", { name: "Frame" }).click();
  const frame = page.frameLocator("iframe");
  await frame.getByRole("dialog").getByRole("button", { name: "Open" }).click();
  await expect(frame.getByRole("contentinfo")).toContainText("opened in");
});

test("a message without bytes is explained to both sides", async ({ page }) => {
  await page.evaluate(() => Object.assign(window, { instead: "text" }));
  const app = await openWindow(page);
  await expect(app.page.getByRole("alert")).toContainText("must be a Blob");
  await expect(page.locator("output")).toHaveText("failed");
});
