#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import * as events from "./commands/events.ts";
import * as files from "./commands/files.ts";
import * as summary from "./commands/summary.ts";
import { describeError, EXIT_BAD_INPUT } from "./errors.ts";
import { printError, watchOutput } from "./output.ts";

// prettier-ignore
const COMMAND_GROUPS = [
  summary,
  events,
  files,
];

function createProgram(): Command {
  const program = new Command("binlens")
    .description("Read MSBuild binary logs.")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text) => printError(text.replace(/^error: /, "")) });
  for (const group of COMMAND_GROUPS) group.register(program);
  return program;
}

function fail(error: unknown): void {
  // Commander has already printed its own errors, and it also throws after --help and --version.
  if (!(error instanceof CommanderError)) printError(describeError(error));
  else if (error.exitCode === 0) return;
  process.exitCode = EXIT_BAD_INPUT;
}

watchOutput();
createProgram().parseAsync().catch(fail);
