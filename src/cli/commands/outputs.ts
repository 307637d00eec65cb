import type { Command } from "commander";
import type { Viewer } from "../../viewer/viewer.ts";
import { logCommand, withLog, type LogOptions } from "../log-command.ts";
import { printNotice, printResult } from "../output.ts";
import {
  describeCommands,
  describeCopies,
  describeDoubleWrites,
  describeRebuilds,
  describeSize,
} from "../outputs-text.ts";

interface Options extends LogOptions {
  project?: string;
  task?: string;
}

const projectsOf = ({ project }: Options) => (project === undefined ? [] : [project]);

async function printRebuilds(viewer: Viewer, options: Options): Promise<void> {
  await printResult(await viewer.outputs.rebuilds(), options, describeRebuilds);
}

async function printDoubleWrites(viewer: Viewer, options: Options): Promise<void> {
  await printResult(await viewer.outputs.doubleWrites(), options, describeDoubleWrites);
}

async function printCopies(viewer: Viewer, options: Options, words: string[]): Promise<void> {
  const { copies } = await viewer.outputs.copies({ words, projects: projectsOf(options) });
  const isFiltered = words.length > 0 || options.project !== undefined;
  if (copies.length === 0) printNotice(isFiltered ? "No copy matches." : "The log records no copies.");
  await printResult(copies, options, describeCopies);
}

async function printCommands(viewer: Viewer, options: Options): Promise<void> {
  const commands = viewer.outputs.commands({ task: options.task, projects: projectsOf(options) });
  if (commands.length === 0) {
    const where = options.project === undefined ? "" : ` in a project that matches ${options.project}`;
    printNotice(`No ${options.task ?? "compiler"} task logged a command line${where}.`);
  }
  await printResult(commands, options, describeCommands);
}

async function printSize(viewer: Viewer, options: Options): Promise<void> {
  await printResult(await viewer.outputs.size(), options, describeSize);
}

export function register(program: Command): void {
  const add = (name: string, description: string) =>
    logCommand(program, name, description).option("--json", "print JSON");
  const on =
    (print: (viewer: Viewer, options: Options) => Promise<void>) => (log: string, options: Options) =>
      withLog(log, options, (viewer) => print(viewer, options));
  const projectOption = ["--project <text>", "only projects with this in their path"] as const;

  add("rebuilds", "say why targets were rebuilt: the root causes and their costs").action(on(printRebuilds));
  add("double-writes", "list files written from more than one source").action(on(printDoubleWrites));
  add("copies", "list the files that were copied or linked")
    .argument("[words...]", "only copies with these in their source or destination")
    .option(...projectOption)
    .action((log: string, words: string[], options: Options) =>
      withLog(log, options, (viewer) => printCopies(viewer, options, words)),
    );
  add("commands", "print the compilers' command lines")
    .option(...projectOption)
    .option("--task <name>", "the command lines of this task instead, such as Exec")
    .action(on(printCommands));
  add("stats", "say why the log is large").action(on(printSize));
}
