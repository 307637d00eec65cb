import type { Command } from "commander";
import type { EmbeddedFile } from "../../viewer/types/index.ts";
import type { FileMatch, FindPosition } from "../../viewer/types/sources.ts";
import type { Viewer } from "../../viewer/viewer.ts";
import { UsageError } from "../errors.ts";
import { logCommand, withLog, type LogOptions } from "../log-command.ts";
import { printJson, printLines, printNotice, printResult, writeRaw } from "../output.ts";

const NO_FILES = "The log embeds no files, and no .ProjectImports.zip lies beside it.";

function describeFiles(files: EmbeddedFile[]): string[] {
  const largest = files.reduce((most, file) => Math.max(most, file.size), 0);
  const width = String(largest).length;
  return files.map((file) => `${String(file.size).padStart(width)}  ${file.path}`);
}

async function listFiles(viewer: Viewer, options: LogOptions): Promise<void> {
  const files = await viewer.files.list();
  if (files.length === 0) printNotice(NO_FILES);
  await printResult(files, options, describeFiles);
}

async function printFile(viewer: Viewer, path: string): Promise<void> {
  const bytes = await viewer.files.bytes(path);
  if (bytes) return writeRaw(bytes);
  if ((await viewer.files.list()).length === 0) throw new UsageError(NO_FILES);
  throw new UsageError(`The log holds no file ${path}. "binlens files" lists the full paths that it has.`);
}

async function grep(viewer: Viewer, text: string, options: LogOptions): Promise<void> {
  const all: FileMatch[] = [];
  for (let at: FindPosition | null = { file: 0, line: 1 }; at;) {
    const step = await viewer.files.find(text, at);
    if (step.fileCount === 0) printNotice(NO_FILES);
    for (const notice of step.notices) printNotice(notice);
    if (options.json) all.push(...step.matches);
    else await printLines(step.matches.map((match) => `${match.path}:${match.line}:${match.text}`));
    at = step.next;
  }
  if (options.json) await printJson(all);
}

async function extract(viewer: Viewer, folder: string, force: boolean): Promise<void> {
  if ((await viewer.files.list()).length === 0) return printNotice(NO_FILES);
  const { extractFiles } = await import("../extract.ts");
  await extractFiles(viewer, folder, force);
}

export function register(program: Command): void {
  logCommand(program, "files", "list the embedded files with their sizes in bytes")
    .option("--json", "print JSON")
    .action((log: string, options: LogOptions) =>
      withLog(log, options, (viewer) => listFiles(viewer, options)),
    );

  logCommand(program, "cat", "print the exact bytes of an embedded file")
    .argument("<path>", 'the full path, as "binlens files" prints it')
    .action((log: string, path: string, options: LogOptions) =>
      withLog(log, options, (viewer) => printFile(viewer, path)),
    );

  logCommand(program, "grep", "print the lines of the embedded files that contain a text, in any case")
    .argument("<text>", "the literal text, or $secret")
    .option("--json", "print JSON")
    .action((log: string, text: string, options: LogOptions) =>
      withLog(log, options, (viewer) => grep(viewer, text, options)),
    );

  logCommand(program, "extract", "write the embedded files into a folder")
    .argument("<folder>", "the folder, which is made if it does not exist")
    .option("--force", "replace files that exist")
    .action((log: string, folder: string, options: LogOptions & { force?: boolean }) =>
      withLog(log, options, (viewer) => extract(viewer, folder, options.force ?? false)),
    );
}
