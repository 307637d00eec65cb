import { Option, type Command } from "commander";
import { BUILT_IN_KINDS } from "../../analysis/secrets/detection.ts";
import { FILE_PLACEMENTS, REPLAY_MODES } from "../../rewrite/choices.ts";
import { logCommand } from "../log-command.ts";

const collect = (value: string, earlier: string[] = []) => [...earlier, value];
const actions = () => import("../rewrite-log.ts");

export function register(program: Command): void {
  logCommand(program, "rewrite", "write a well-formed copy of a log, and move or drop its source files")
    .requiredOption("-o, --output <file>", "the log to write")
    .addOption(
      new Option(
        "--mode <mode>",
        "copy each event, or decode and encode it (default: raw from format 18)",
      ).choices(REPLAY_MODES),
    )
    .addOption(
      new Option("--files <where>", "where the source files go").choices(FILE_PLACEMENTS).default("keep"),
    )
    .option("--json", "print JSON")
    .action(async (log: string, options) => (await actions()).rewrite(log, options));

  logCommand(program, "redact", "write a copy of a log without its secrets and user names (best effort)")
    .option("-o, --output <file>", "the log to write")
    .option("--secret <text>", "also remove this text; can be repeated", collect)
    .option("--pattern <regex>", "also remove what this matches; can be repeated", collect)
    .option(
      "--keep <kind>",
      `leave one kind in the log (${BUILT_IN_KINDS.join(", ")}); can be repeated`,
      collect,
    )
    .option("--keep-binary", "keep embedded files that are not text, though they cannot be inspected")
    .option("--dry-run", "report what would be removed, and write nothing")
    .option("--check", "as --dry-run, and exit with 1 if anything is found")
    .option("--json", "print JSON")
    .action(async (log: string, options) => (await import("../redact-log.ts")).redact(log, options));

  logCommand(program, "slice", "write a small log of chosen projects, with their evaluations and sources")
    .requiredOption(
      "--project <name>",
      "a project's file name or the end of its path; can be repeated",
      collect,
    )
    .requiredOption("-o, --output <file>", "the log to write")
    .option("--json", "print JSON")
    .action(async (log: string, options) => (await actions()).slice(log, options));
}
