import { statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { InvalidArgumentError, program } from "commander";
import { browserVersion } from "./browser.ts";
import type { Figure, Measure, Settings } from "./measure.ts";
import { measureOpen } from "./measures/open.ts";
import { measureScale } from "./measures/scale.ts";
import { measureSearch } from "./measures/search.ts";
import { measureSources } from "./measures/sources.ts";
import { measureQuestions } from "./measures/questions.ts";
import { measureTiming } from "./measures/timing.ts";
import { measureOutputs } from "./measures/outputs.ts";
import { measureDependencies } from "./measures/dependencies.ts";
import { measureDiff } from "./measures/diff.ts";
import { measureRedact } from "./measures/redact.ts";
import { measureNrbf } from "./measures/nrbf.ts";
import { describeMachine, markdownTable } from "./report.ts";

const MEASURES: Record<string, Measure> = {
  open: measureOpen,
  scale: measureScale,
  search: measureSearch,
  sources: measureSources,
  questions: measureQuestions,
  timing: measureTiming,
  outputs: measureOutputs,
  dependencies: measureDependencies,
  diff: measureDiff,
  redact: measureRedact,
  nrbf: measureNrbf,
};

function parseRuns(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1.");
  return Number(text);
}

function parseSubjects(text: string): string[] {
  const subjects = text.split(",");
  if (subjects.every((subject) => Object.hasOwn(MEASURES, subject))) return subjects;
  throw new InvalidArgumentError(`The subjects are ${Object.keys(MEASURES).join(", ")}.`);
}

/** npm runs scripts in the project's root, while the user's paths are relative to where they stand. */
function findLog(path: string): string {
  const log = resolve(process.env.INIT_CWD ?? ".", path);
  if (!statSync(log, { throwIfNoEntry: false })?.isFile()) program.error(`error: ${log} is not a file.`);
  return log;
}

const addLog = (path: string, others: string[] = []) => [...others, findLog(path)];

async function benchmark(paths: string[], settings: Settings & { only: string[] }): Promise<void> {
  const logs = paths.map(findLog);
  console.log(`${describeMachine()}, Chromium ${await browserVersion()}. Medians of ${settings.runs}.`);
  for (const log of logs) {
    const figures: Figure[] = [];
    for (const name of settings.only) figures.push(...(await MEASURES[name](log, settings)));
    const size = (statSync(log).size / 1e6).toFixed(1);
    console.log(`\n### ${basename(log)} (${size} MB)\n\n${markdownTable(figures)}`);
  }
}

await program
  .name("npm run bench --")
  .argument("<log...>", "gzipped binary logs, as MSBuild writes them")
  .option("--peer <command>", "a command that takes a log and prints {openMs, peakMB} as JSON")
  .option("--baseline <log>", "a smaller log of the same kind, to set the time to open against", findLog)
  .option("--against <log>", "another build of the same projects to compare with; may be repeated", addLog)
  .option("--runs <count>", "how many times to take each figure", parseRuns, 3)
  .option("--only <subjects>", "what to measure, separated by commas", parseSubjects, Object.keys(MEASURES))
  .action(benchmark)
  .parseAsync();
