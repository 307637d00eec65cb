/** The costliest questions in the page's own worker, each as the first one asked of a freshly opened log. */

import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Page } from "@playwright/test";
import { chooseInBarePage, withPage } from "../browser.ts";
import { repeat, type Figure, type Measure } from "../measure.ts";
import { askScript, QUESTIONS } from "./sources.ts";

const PAGE_QUESTIONS = {
  ...QUESTIONS,
  "Self time and the critical path": `viewer.timing.criticalPath()`,
  "Why it rebuilt": `viewer.outputs.rebuilds()`,
  "The log's size": `viewer.outputs.size()`,
  Packages: `viewer.dependencies.packages()`,
  "`$nuget project(.) Json`": `viewer.search.run("$nuget project(.) Json")`,
  "Project graph, laid out": `viewer.dependencies.drawing({ kind: "projects" })`,
  "Package graph, laid out": `viewer.dependencies.drawing({ kind: "packages" })`,
  "Search `Newtonsoft`": `viewer.search.run("Newtonsoft")`,
};

const COMLINK = fileURLToPath(new URL("../../node_modules/comlink/dist/esm/comlink.mjs", import.meta.url));

/** A script that starts one of the built workers. */
function startWorker(name: string): string {
  const assets = readdirSync(new URL("../../dist/web/assets", import.meta.url));
  const file = assets.find((each) => each.startsWith(`${name}-`));
  return `wrap(new Worker("/assets/${file}", { type: "module" }))`;
}

async function timeQuestion(page: Page, log: string, question: string): Promise<number> {
  await page.route("**/comlink.mjs", (route) => route.fulfill({ path: COMLINK }));
  await chooseInBarePage(page, log);
  return page.evaluate(`(async () => {
    const { createEndpoint, transfer, wrap } = await import("/comlink.mjs");
    const viewer = ${startWorker("viewer")};
    const port = await ${startWorker("inflate")}[createEndpoint]();
    await viewer.connectInflater(transfer(port, [port]));
    await viewer.openFile(document.querySelector("input").files[0], {});
    ${askScript(question)}
    return ms;
  })()`);
}

export const measureQuestions: Measure = async (log, { runs }) => {
  const figures: Figure[] = [];
  for (const [name, question] of Object.entries(PAGE_QUESTIONS)) {
    const samples = await repeat(runs, () => withPage((page) => timeQuestion(page, log, question), "cold"));
    figures.push({ name: `Chromium: ${name}`, unit: "ms", samples });
  }
  return figures;
};
