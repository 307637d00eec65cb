/** Everything that a command prints goes through here. */

import { EXIT_BAD_INPUT, systemReason } from "./errors.ts";
import { joinFSharpLines } from "./fsharp-lines.ts";
import { jsonPieces } from "./json-pieces.ts";

const WRITE_SIZE = 1 << 16;

/** Every control character but tab, LF, and the CR of a CRLF. */
const CONTROLS = /(?![\t\n]|\r\n)\p{Cc}/gu;

/** Ends the process when nobody reads its output any more, as in `binlens events x | head`. */
export function watchOutput(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE" || error.code === "ECONNRESET") process.exit();
    printError(`Cannot write the output: ${systemReason(error)}.`);
    process.exit(EXIT_BAD_INPUT);
  });
  // With stderr gone there is nowhere to report to, and the result can still reach stdout.
  process.stderr.on("error", () => {});
}

function hexOf(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).padStart(digits, "0");
}

/** Spells out control characters, so that text from a log cannot drive the terminal. */
function printable(text: string): string {
  return joinFSharpLines(text).replace(CONTROLS, (control) => `\\x${hexOf(control, 2)}`);
}

/** Writes exactly this to stdout, and waits while the reader is behind. */
export async function writeRaw(data: string | Uint8Array): Promise<void> {
  if (process.stdout.write(data)) return;
  await new Promise((resolve) => process.stdout.once("drain", resolve));
}

async function writePieces(pieces: Iterable<string>): Promise<void> {
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < WRITE_SIZE) continue;
    await writeRaw(pending);
    pending = "";
  }
  if (pending) await writeRaw(pending);
}

/** JSON leaves the C1 controls as they are, and some terminals obey them. */
export function printableJson(json: string): string {
  return json.replace(/[\x7f-\x9f]/g, (control) => `\\u${hexOf(control, 4)}`);
}

export function printLines(lines: Iterable<string>): Promise<void> {
  function* pieces() {
    for (const line of lines) yield `${printable(line)}\n`;
  }
  return writePieces(pieces());
}

export function printJson(value: unknown): Promise<void> {
  return writeRaw(printableJson(JSON.stringify(value, null, 2)) + "\n");
}

export function printJsonLines(values: Iterable<unknown>): Promise<void> {
  function* pieces() {
    for (const value of values) {
      for (const piece of jsonPieces(value)) yield printableJson(piece);
      yield "\n";
    }
  }
  return writePieces(pieces());
}

/** Prints a command's result: as it is with --json, otherwise as the lines that `describe` makes of it. */
export function printResult<T>(
  result: T,
  options: { json?: boolean },
  describe: (result: T) => Iterable<string>,
): Promise<void> {
  return options.json ? printJson(result) : printLines(describe(result));
}

export function printNotice(text: string): void {
  printToStderr(`notice: ${text}`);
}

export function printError(text: string): void {
  printToStderr(`error: ${text}`);
}

function printToStderr(text: string): void {
  const oneLine = text.trim().replace(/\r?\n/g, " ");
  process.stderr.write(`binlens: ${printable(oneLine)}\n`);
}
