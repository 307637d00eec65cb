#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import * as events from "./commands/events.ts";
import * as files from "./commands/files.ts";
import * as open from "./commands/open.ts";
import * as search from "./commands/search.ts";
import * as sources from "./commands/sources.ts";
import * as timing from "./commands/timing.ts";
import * as outputs from "./commands/outputs.ts";
import * as dependencies from "./commands/dependencies.ts";
import * as diff from "./commands/diff.ts";
import * as report from "./commands/report.ts";
import * as mcp from "./commands/mcp.ts";
import * as rewrite from "./commands/rewrite.ts";
import * as nrbf from "./commands/nrbf.ts";
import * as summary from "./commands/summary.ts";
import { describeError, EXIT_BAD_INPUT } from "./errors.ts";
import { printError, watchOutput } from "./output.ts";

// prettier-ignore
const COMMAND_GROUPS = [
  open,
  summary,
  search,
  events,
  files,
  sources,
  timing,
  outputs,
  dependencies,
  diff,
  report,
  mcp,
  rewrite,
  nrbf,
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
