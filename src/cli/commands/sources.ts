import type { Command } from "commander";
import type { Viewer } from "../../viewer/viewer.ts";
import { UsageError } from "../errors.ts";
import { describeProject, describeProperty, describeTarget } from "../history-text.ts";
import { logCommand, withLog, type LogOptions } from "../log-command.ts";
import { printLines, printNotice, printResult, writeRaw } from "../output.ts";

interface Options extends LogOptions {
  project?: string;
  framework?: string;
}

const PROJECT_HELP = "only this project: its name, file name or a part of its path";

function evaluationsOf(viewer: Viewer, project: string | undefined) {
  const evaluations = viewer.sources.evaluations(project);
  if (project && evaluations.length === 0)
    throw new UsageError(`The log has no project that matches "${project}".`);
  return evaluations;
}

async function printProperty(viewer: Viewer, name: string, options: Options): Promise<void> {
  evaluationsOf(viewer, options.project);
  const answers = await viewer.history.property(name, options);
  if (answers.length === 0) printNotice(`The log has no value of the property ${name}.`);
  const explainsAbsence = answers.length === 0 && !options.json;
  const shown = explainsAbsence ? await viewer.history.unsetProperty(name, options) : answers;
  await printResult(shown, options, describeProperty);
}

async function printTarget(viewer: Viewer, name: string, options: Options): Promise<void> {
  evaluationsOf(viewer, options.project);
  const answers = await viewer.history.target(name, options);
  if (answers.length === 0) {
    const hasFiles = (await viewer.files.list()).length > 0;
    const rest = hasFiles
      ? "and its sources do not define it"
      : "and holds no sources in which to look for it";
    printNotice(`The log has no record of the target ${name}, ${rest}.`);
  }
  await printResult(answers, options, describeTarget);
}

async function printPreprocessed(viewer: Viewer, { project, framework }: Options): Promise<void> {
  const all = evaluationsOf(viewer, project);
  if (all.length === 0) throw new UsageError("The log has no project.");
  const paths = [...new Set(all.map((each) => each.project))];
  if (paths.length > 1) {
    const some = paths.slice(0, 10).join(", ") + (paths.length > 10 ? ", …" : "");
    throw new UsageError(`Choose one of ${paths.length} projects with --project: ${some}`);
  }
  const chosen = all.find((each) => !framework || each.framework.toLowerCase() === framework.toLowerCase());
  const frameworks = [...new Set(all.map((each) => each.framework))];
  if (!chosen)
    throw new UsageError(`${paths[0]} was not evaluated for ${framework}, but for: ${frameworks.join(", ")}`);
  if (!framework && frameworks.length > 1)
    printNotice(`This is ${describeProject(chosen)}. --framework chooses another.`);
  const { text, missing } = await viewer.sources.preprocess(chosen.evaluation);
  for (const path of missing) printNotice(`The log does not hold the import ${path}.`);
  await (process.stdout.isTTY ? printLines([text.trimEnd()]) : writeRaw(text));
}

export function register(program: Command): void {
  logCommand(program, "property", "show every assignment of a property, with its file and line")
    .argument("<name>", "the property's name")
    .option("--project <project>", PROJECT_HELP)
    .option("--json", "print JSON")
    .action((log: string, name: string, options: Options) =>
      withLog(log, options, (viewer) => printProperty(viewer, name, options)),
    );

  logCommand(program, "target", "say why a target ran, or did not")
    .argument("<name>", "the target's name")
    .option("--project <project>", PROJECT_HELP)
    .option("--json", "print JSON")
    .action((log: string, name: string, options: Options) =>
      withLog(log, options, (viewer) => printTarget(viewer, name, options)),
    );

  logCommand(program, "preprocess", "print a project with everything that it imported")
    .option("--project <project>", "the project, if the log has several")
    .option("--framework <framework>", "the target framework, if the project has several")
    .action((log: string, options: Options) =>
      withLog(log, options, (viewer) => printPreprocessed(viewer, options)),
    );
}
