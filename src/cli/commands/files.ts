import type { Command } from "commander";
import type { EmbeddedFile } from "../../viewer/types/index.ts";
import type { Viewer } from "../../viewer/viewer.ts";
import { UsageError } from "../errors.ts";
import { logCommand, withLog, type LogOptions } from "../log-command.ts";
import { printNotice, printResult, writeRaw } from "../output.ts";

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
}
