/** Makes text of a log inert, both for a Markdown renderer and for a CI runner that reads the output. */

import { joinFSharpLines } from "../fsharp-lines.ts";

/** Controls, line separators, and what is invisible or turns the direction of the text. */
const HIDDEN = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;

/** Runners obey `##[error]`, `##vso[…]` and `##teamcity[…]` anywhere in a line. */
const COMMAND_START = /##(?=\w*\[)/g;

function inertLine(text: string): string {
  return joinFSharpLines(text)
    .replace(/[\t\r\n]+/g, " ")
    .replace(HIDDEN, "\uFFFD")
    .replace(COMMAND_START, "# #");
}

/**
 * A code span. Backslashes would stop markup, but not the links that hosts make of addresses, `@names`
 * and `#numbers`. It is not safe in a table, where `|` ends a cell even inside code, so reports have none.
 */
export function code(text: string): string {
  const line = inertLine(text).trim();
  if (line === "") return "(empty)";
  const longestRun = Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);
  return longestRun === 0 ? fence + line + fence : `${fence} ${line} ${fence}`;
}

/** The bar keeps a line from closing the block, and from starting with the `::` of a workflow command. */
export function codeBlock(lines: string[]): string[] {
  return ["```text", ...lines.map((line) => `│ ${inertLine(line)}`.trimEnd()), "```"];
}

/** The same value for a parser, with nothing in it that a runner or a terminal obeys. */
export function inertJson(value: unknown): string {
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, null, 2).replace(/[#\x7f-\x9f\u2028\u2029]/g, escape);
}
