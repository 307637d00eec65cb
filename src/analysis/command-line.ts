import { fSharpCompilerOf } from "../model/fsharp-command.ts";

/** The tool and its arguments. Quotes stay, so a copied argument still works. */
export function splitCommandLine(commandLine: string): string[] {
  const text = commandLine.trim();
  const compiler = fSharpCompilerOf(text);
  if (!compiler) return splitOutsideQuotes(text);
  const lines = text.slice(compiler.length).split("\n");
  const args = lines.map((line) => line.trim()).filter(Boolean);
  return [...splitOutsideQuotes(compiler), ...args.map(quotedIfNeeded)];
}

function quotedIfNeeded(argument: string): string {
  return argument.includes(" ") && !argument.includes('"') ? `"${argument}"` : argument;
}

function splitOutsideQuotes(text: string): string[] {
  // MSBuild logs a tool's path without quotes, even with spaces in it.
  const tool = /^[a-z]:\\[^"/:\r\n]*?\.exe(?=\s|$)/i.exec(text)?.[0];
  const parts = tool ? [tool] : [];
  let start = tool?.length ?? 0;
  let quote = "";
  for (let at = nextMark(text, start); at <= text.length; at = nextMark(text, at + 1)) {
    const character = text.charAt(at);
    if (at === text.length || (!quote && character <= " ")) {
      if (at > start) parts.push(text.slice(start, at));
      start = at + 1;
    } else if (character === quote && !isEscaped(text, at)) quote = "";
    else if (!quote && opensQuote(text, at, start)) quote = character;
  }
  return parts;
}

const MARK = /[^!#-&(-\uffff]/g;

/** The next space, control character or quote, or else the end. A compiler's line has 50,000 other characters. */
function nextMark(text: string, from: number): number {
  MARK.lastIndex = from;
  return MARK.test(text) ? MARK.lastIndex - 1 : Math.max(from, text.length);
}

/** An apostrophe quotes only at the start of an argument, as names and paths have them too. */
function opensQuote(text: string, at: number, argumentStart: number): boolean {
  if (text[at] === '"') return text[at - 1] !== "\\";
  return text[at] === "'" && at === argumentStart && text.includes("'", at + 1);
}

/** `\"` is an escaped quote, unless it ends the argument as in `"C:\out\"`. */
function isEscaped(text: string, at: number): boolean {
  return text[at - 1] === "\\" && text[at - 2] !== "\\" && text.charAt(at + 1) > " ";
}
