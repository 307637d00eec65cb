/** Draws public/icons from the logo. Run it when the logo changes: `npx tsx scripts/make-icons.ts`. */

import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions } from "../e2e/browser.ts";

const logo = readFileSync("src/ui/shell/logo.svg", "utf8");
const icons = [
  { name: "192", size: 192, style: "" },
  { name: "512", size: 512, style: "" },
  // The system cuts its own shape out of this one, so it has colour to the edge and a margin.
  { name: "maskable", size: 512, style: "padding: 14%; background: #5b3fd6" },
];

const browser = await chromium.launch(launchOptions());
for (const { name, size, style } of icons) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<body style="margin: 0; display: grid; ${style}">${logo}</body>`);
  await page.screenshot({ path: `public/icons/${name}.png`, omitBackground: true });
}
await browser.close();
