/** Each question about sources, as the first one asked of a freshly opened log. */

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { repeat, type Figure, type Measure } from "../measure.ts";

/** `at` is the id of the first project's evaluation. */
export const QUESTIONS = {
  "History of a property": `history.propertyAt(at, "OutputPath")`,
  "History of a property in every project": `history.property("OutputPath")`,
  "Table of a property": `history.propertyAcrossProjects("OutputPath")`,
  "History of an item": `history.itemAt(at, { type: "Compile", spec: "Class1.cs" })`,
  "Why a target ran": `history.targetAt(at, "CoreCompile")`,
  "Why a target ran in every project": `history.target("CoreCompile")`,
  "Why a target did not run in any project": `history.target("Publish")`,
  "A target without a trace": `history.untracedTarget("Publish")`,
  Preprocess: `sources.preprocess(at)`,
  "Find in files": `findAll("TargetFramework")`,
};

/** Asks the `viewer` in scope, which may be in another thread, and leaves the time in `ms`. */
export const askScript = (question: string) => `
  const { history, sources, files } = viewer;
  const findAll = async (text) => {
    for (let next; next !== null; ) ({ next } = await files.find(text, next));
  };
  const start = performance.now();
  const at = (await sources.evaluations())[0].evaluation;
  await ${question};
  const ms = performance.now() - start;`;

const scriptFor = (question: string) => `
  const { openLog } = await import(process.argv[1]);
  const { openAsBlob } = await import("node:fs");
  const viewer = await openLog(await openAsBlob(process.argv[2]));
  ${askScript(question)}
  console.log(ms);
  await viewer.close();`;

export const measureSources: Measure = async (log, { runs }) => {
  const library = fileURLToPath(new URL("../../dist/node/index.js", import.meta.url));
  const figures: Figure[] = [];
  for (const [name, question] of Object.entries(QUESTIONS)) {
    const args = ["--input-type=module", "--eval", scriptFor(question), library, log];
    const samples = await repeat(runs, () =>
      Number(execFileSync(process.execPath, args, { encoding: "utf8" })),
    );
    figures.push({ name, unit: "ms", samples });
  }
  return figures;
};
