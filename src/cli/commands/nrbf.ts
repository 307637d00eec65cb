import type { Command } from "commander";
import { sizeOf } from "../../format/byte-source.ts";
import { blame } from "../errors.ts";
import { withInput } from "../input.ts";
import { printLines, printNotice } from "../output.ts";

async function printPayloads(path: string, options: { json?: boolean; raw?: boolean }): Promise<void> {
  const { readPayloadFile } = await import("../../analysis/payloads/payload-file.ts");
  const file = await withInput(path, async ({ name, source }) =>
    readPayloadFile(await source.read(0, await sizeOf(source))).catch(blame(name)),
  );
  file.notices.forEach(printNotice);
  for (const entry of file.entries) if ("error" in entry) printNotice(`${entry.name}: ${entry.error}`);
  if (options.json) {
    const { payloadJson } = await import("../payload-json.ts");
    return printLines(payloadJson(file));
  }
  const { payloadText } = await import("../payload-text.ts");
  return printLines(payloadText(file, options.raw ?? false));
}

export function register(program: Command): void {
  program
    .command("nrbf")
    .description("show what BinaryFormatter payloads hold, without running anything")
    .argument("<file>", 'a payload, a .resx or a .resources file, or "-" for standard input')
    .option("--raw", "print the members of lists, dictionaries and hashtables in place of their items")
    .option("--json", "print JSON")
    .action(printPayloads);
}
