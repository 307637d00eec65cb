import { literal } from "../../format/patterns.ts";
import { BinlogError } from "../../format/errors.ts";
import { decodeText } from "../../format/text-file.ts";
import { foldCase } from "../../search/query/fold.ts";
import type { Session } from "../session.ts";
import { prepareSecretTest } from "../sharing/secret-test.ts";
import type { FindPosition, FindStep } from "../types/sources.ts";

const STEP_MS = 50;
const MATCHES_PER_STEP = 2000;
const LONGEST_LINE = 400;

/** Where a line matches, or -1. A finder that `screens` can be given a whole file, to pass over it. */
interface Finder {
  indexIn(text: string): number;
  screens: boolean;
}

async function finderFor(session: Session, query: string): Promise<Finder> {
  const secret = /^\$secret((?:\s+not\(\w+\))*)$/i.exec(query.trim());
  if (secret) {
    const leftOut = Array.from(secret[1].matchAll(/\((\w+)\)/g), (match) => match[1].toLowerCase());
    const isSecret = (await prepareSecretTest(session))(leftOut);
    return { indexIn: (text) => (isSecret(text) ? 0 : -1), screens: false };
  }
  if (query === "") throw new BinlogError("Give some text to find.");
  if (/^[ -~]{1,1000}$/.test(query)) {
    // For ASCII a pattern ignores case just as folding does, and copies nothing.
    const pattern = new RegExp(literal(query), "i");
    return { indexIn: (text) => text.search(pattern), screens: true };
  }
  const needle = foldCase(query);
  return { indexIn: (text) => foldCase(text).indexOf(needle), screens: true };
}

function around(line: string, index: number): string {
  if (line.length <= LONGEST_LINE) return line;
  const start = Math.max(0, index - LONGEST_LINE / 8);
  const end = start + LONGEST_LINE;
  return (start > 0 ? "…" : "") + line.slice(start, end) + (end < line.length ? "…" : "");
}

/** Searches for a moment, from `start` on. Only the archive's cache holds what was inflated. */
export async function findStep(session: Session, query: string, start: FindPosition): Promise<FindStep> {
  const finder = await finderFor(session, query);
  const files = await session.files.list();
  const step: FindStep = { matches: [], notices: [], next: null, fileCount: files.length };
  const deadline = performance.now() + STEP_MS;
  for (let index = start.file; index < files.length; index++) {
    if (index > start.file && performance.now() > deadline)
      return { ...step, next: { file: index, line: 1 } };
    const bytes = await session.files.bytes(files[index]).catch((error: unknown) => {
      if (!(error instanceof BinlogError)) throw error;
      step.notices.push(error.message);
    });
    const text = bytes && decodeText(bytes)?.text;
    if (!text || (finder.screens && finder.indexIn(text) < 0)) continue;
    const lines = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
    for (let line = index === start.file ? start.line : 1; line <= lines.length; line++) {
      if (step.matches.length === MATCHES_PER_STEP) return { ...step, next: { file: index, line } };
      const at = finder.indexIn(lines[line - 1]);
      if (at >= 0) step.matches.push({ path: files[index].path, line, text: around(lines[line - 1], at) });
    }
  }
  return step;
}
