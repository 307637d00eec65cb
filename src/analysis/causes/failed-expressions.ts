/** MSBuild quotes a failed expression with its values filled in, so an empty property leaves no trace in the message. */

import type { DiagnosticFacts, Place } from "../../model/facts.ts";
import { endOfBrackets, propertiesIn } from "../conditions/references.ts";
import type { SourceDocument } from "../sources/document.ts";

/** Of an import, or of the assembly in a UsingTask. */
const BAD_PATH_CODES = ["MSB4019", "MSB4020", "MSB4022"];
export const FAILED_FUNCTION_CODES = ["MSB4184", "MSB4186"];
const CALL = /(?:\.|::)\w+\(/g;

export function isAboutExpression(code: string): boolean {
  return BAD_PATH_CODES.includes(code) || FAILED_FUNCTION_CODES.includes(code);
}

/** The properties that went into what failed. */
export function inputsOfExpression(document: SourceDocument, error: DiagnosticFacts): string[] {
  const text = textAt(document, error);
  if (BAD_PATH_CODES.includes(error.code)) return propertiesIn(text);
  // The rest of a condition may well test for an empty property on purpose.
  const failed = outerReferencesIn(text).filter((reference) =>
    reference.match(CALL)?.some((call) => error.message.includes(call)),
  );
  return propertiesIn(failed.join(""));
}

/** Such an error points at an import, an element with a value, or the name of an attribute. */
export function textAt(document: SourceDocument, { line, column }: Place): string {
  const offset = document.offsetOf(line, column);
  const element = document.elementAt(offset);
  if (!element) return "";
  if (offset === element.from) return element.attributes.get("Project") ?? document.valueOf(element);
  const [attribute] = document.text.slice(offset, element.contentFrom).split(/[\s=]/, 1);
  return element.attributes.get(attribute) ?? "";
}

function outerReferencesIn(text: string): string[] {
  const references: string[] = [];
  let start = text.indexOf("$(");
  while (start >= 0) {
    const end = endOfBrackets(text, start + 1);
    if (end < 0) break;
    references.push(text.slice(start, end));
    start = text.indexOf("$(", end);
  }
  return references;
}
