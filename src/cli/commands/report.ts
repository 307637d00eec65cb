import { InvalidArgumentError, type Command } from "commander";
import { logCommand } from "../log-command.ts";
import { CHECK_NAMES, type CheckName, type ReportOptions } from "../report/types.ts";

function parseChecks(text: string, earlier: CheckName[] = []): CheckName[] {
  const names = text.split(",").map((word) => {
    const name = CHECK_NAMES.find((known) => known === word.trim());
    if (!name) throw new InvalidArgumentError(`The checks are ${CHECK_NAMES.join(", ")}.`);
    return name;
  });
  return [...new Set([...earlier, ...names])];
}

export function register(program: Command): void {
  logCommand(program, "report", "print the overview as Markdown, for a pull request or a job summary")
    .option("--baseline <log>", "an earlier build, against which errors and warnings are new or fixed")
    .option("--fail-on <checks>", `exit with 1 on any of these: ${CHECK_NAMES.join(",")}`, parseChecks)
    .option("--json", "print JSON")
    .action(async (log: string, options: ReportOptions) => {
      const { printReport } = await import("../report/print-report.ts");
      await printReport(log, options);
    });
}
