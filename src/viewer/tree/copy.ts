import type { BuildLog } from "../../model/build-log.ts";
import { diagnosticOf } from "../../model/facts.ts";
import { labelOf } from "../../model/labels.ts";
import { kindOf, type Ref } from "../../model/refs.ts";
import type { CopiedText } from "../types/index.ts";
import { positionText } from "./lines.ts";

const MAX_COPIED_CHARACTERS = 32 << 20;
const MAX_COPIED_ROWS = 500_000;
const INDENT = "    ";

/** A row's uncut text. Diagnostics read as MSBuild prints them. */
export function fullTextOf(log: BuildLog, ref: Ref): string {
  const kind = kindOf(log, ref);
  if (kind === "error" || kind === "warning") {
    const diagnostic = diagnosticOf(log, ref.node);
    const place = diagnostic.file ? `${diagnostic.file}${positionText(diagnostic)}: ` : "";
    const project = diagnostic.projectFile ? ` [${diagnostic.projectFile}]` : "";
    return `${place}${`${kind} ${diagnostic.code}`.trim()}: ${diagnostic.message}${project}`;
  }
  const { name, value, more = [], code } = labelOf(log, ref);
  if (code) return `${code}: ${name}`;
  return [value === undefined ? name : `${name} = ${value}`, ...more.filter(Boolean)].join(" ");
}

export function rowsAsText(log: BuildLog, rows: Iterable<{ ref: Ref; depth: number }>): CopiedText {
  const lines: string[] = [];
  let length = 0;
  for (const { ref, depth } of rows) {
    if (length > MAX_COPIED_CHARACTERS || lines.length >= MAX_COPIED_ROWS)
      return { text: lines.join("\n"), cut: true };
    const line = INDENT.repeat(depth) + fullTextOf(log, ref);
    lines.push(line);
    length += line.length;
  }
  return { text: lines.join("\n"), cut: false };
}
