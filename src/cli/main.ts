#!/usr/bin/env node
import { existsSync } from "node:fs";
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
    .usage("[command] <log> [options]")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text) => printError(text.replace(/^error: /, "")) });
  for (const group of COMMAND_GROUPS) group.register(program);
  return program;
}

/** `binlens LOG` means `binlens open LOG`. A plain word that names no file is left to fail as a command. */
function withDefaultCommand(program: Command, args: string[]): string[] {
  const [first = ""] = args;
  if (first === "help" || program.commands.some((command) => command.name() === first)) return args;
  const isOptionOfOpen = /^--(port|no-browser)\b/.test(first);
  const isLog = first === "-" || /[./\\]/.test(first) || existsSync(first);
  return isOptionOfOpen || isLog ? ["open", ...args] : args;
}

function fail(error: unknown): void {
  // Commander has already printed its own errors, and it also throws after --help and --version.
  if (!(error instanceof CommanderError)) printError(describeError(error));
  else if (error.exitCode === 0) return;
  process.exitCode = EXIT_BAD_INPUT;
}

watchOutput();
const program = createProgram();
program.parseAsync(withDefaultCommand(program, process.argv.slice(2)), { from: "user" }).catch(fail);
