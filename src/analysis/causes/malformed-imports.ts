/** An import that is not well-formed XML. The error points at the Import, which for Directory.Build.props is the SDK's. */

import type { DiagnosticFacts } from "../../model/facts.ts";
import { documentAt, type LogWithFiles } from "../sources/document.ts";

export const MALFORMED_IMPORT = "MSB4024";
/** The XML reader ends on the line and the column, in every language. */
const POSITION = /(\d{1,9})\D{1,30}\d{1,9}\D{0,30}$/;
const CONFLICT_MARK = /^<{7} /m;

export async function explainMalformedImport(
  from: LogWithFiles,
  { message }: DiagnosticFacts,
): Promise<string | undefined> {
  const named = (await from.files.list()).filter(({ path }) => message.includes(path));
  const path = named.map((file) => file.path).sort((a, b) => b.length - a.length)[0];
  const document = path && (await documentAt(from, path));
  if (!document) return undefined;
  const conflict = document.text.search(CONFLICT_MARK);
  if (conflict >= 0) return `A merge left a conflict at ${path}(${document.lineAt(conflict)}).`;
  const line = POSITION.exec(message.slice(message.lastIndexOf(path) + path.length))?.[1];
  return line && `The XML is malformed at ${path}(${line}).`;
}
