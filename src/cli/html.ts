import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { savedPage, type PageContent } from "../viewer/saved-page.ts";
import { blame, severalLogsError, systemReason, UsageError } from "./errors.ts";
import { withInput } from "./input.ts";
import { printLines } from "./output.ts";
import { isSameFile } from "./same-file.ts";
import { inspect, sidecarOf, siteFolder } from "./site.ts";

export interface HtmlOptions {
  output: string;
  entry?: string;
}

export async function writeHtml(path: string, { output, entry }: HtmlOptions): Promise<void> {
  const sidecar = sidecarOf(path);
  if ((await isSameFile(output, path)) || (sidecar && (await isSameFile(output, sidecar)))) {
    throw new UsageError(`Writing to ${output} would overwrite the input. Name another file.`);
  }
  const pieces = await withInput(path, (input) =>
    sidecar
      ? withInput(sidecar, ({ source }) => pageOf({ input, entry, sidecars: [source] }))
      : pageOf({ input, entry, sidecars: [] }),
  );
  await writeFile(output, pieces).catch((error: unknown) => {
    throw new UsageError(`Cannot write ${output}: ${systemReason(error)}.`);
  });
  await printLines([`Wrote ${output}. It holds the whole log, with any secrets that are in it.`]);
}

async function pageOf(content: PageContent): Promise<string[]> {
  const { input, entry } = content;
  const log = await inspect(input, entry);
  if (log.kind === "choose") throw severalLogsError(input.name, log.entries);
  const template = await readFile(join(siteFolder(), "saved-page.html"), "utf8");
  return savedPage(template, content).catch(blame(input.name));
}
