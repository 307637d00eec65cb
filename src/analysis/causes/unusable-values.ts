/** MSBuild rejects a value where it is used, which is mostly deep in the SDK, and not where it is set. */

import type { DiagnosticFacts } from "../../model/facts.ts";
import { propertiesIn } from "../conditions/references.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { propertyHistory } from "../history/property.ts";
import type { SourceDocument } from "../sources/document.ts";
import { FAILED_FUNCTION_CODES, inputsOfExpression, textAt } from "./failed-expressions.ts";
import { describeBadValue, isChosen } from "./wording.ts";

const IN_PARAMETER = ["MSB4030", "MSB4094"];
const IN_CONDITION = ["MSB4086", "MSB4100", "MSB4113", "MSB4115"];
const MAX_PROPERTIES = 20;
const EMPTY_ARGUMENT = /[(,] ?''[,)]/;
/** As MSBuild's functions take it. */
const VERSION = /^v?\d+(\.\d+){0,3}([-+]|$)/i;
const ARITHMETIC = /\[MSBuild\]::(Add|Subtract|Multiply|Divide|Modulo)\(/i;
const PART_OF_WORD = /[\p{L}\d_]/u;

export function isAboutValue(code: string): boolean {
  return [...IN_PARAMETER, ...IN_CONDITION, ...FAILED_FUNCTION_CODES].includes(code);
}

export function explainUnusableValue(facts: InstanceFacts, error: DiagnosticFacts): string | undefined {
  const document = facts.sources.documentOf(error.file);
  if (!document) return undefined;
  const written = textAt(document, error);
  const isFunction = FAILED_FUNCTION_CODES.includes(error.code);
  const names = new Set(isFunction ? suspectArguments(facts, document, error) : propertiesIn(written));
  // A condition is quoted whole, with the sound values that it compares others to.
  const told = error.message.replaceAll(written, " ");
  for (const name of names) {
    const step = propertyHistory(facts, name).history.at(-1);
    if (!step || !isRefused(told, step.value.trim())) continue;
    if (isChosen(step)) return describeBadValue(name, step);
    // The SDK often copies a setting into a property of its own. The loop goes on to these.
    if (names.size < MAX_PROPERTIES) for (const source of step.madeFrom) names.add(source.name);
  }
  return undefined;
}

/** The message has all of a function's arguments, and does not say which it refused. */
function suspectArguments(facts: InstanceFacts, document: SourceDocument, error: DiagnosticFacts): string[] {
  const names = inputsOfExpression(document, error);
  const valueOf = (name: string) => propertyHistory(facts, name).history.at(-1)?.value ?? "";
  if (EMPTY_ARGUMENT.test(error.message)) return [];
  const isSound = (name: string) => error.message.includes("]::Version") && VERSION.test(valueOf(name));
  return names.filter((name) => !isSound(name));
}

/** Arithmetic on a text fails like a method that does not exist, and the message has no value. */
function isRefused(message: string, value: string): boolean {
  return quotes(message, value) || (ARITHMETIC.test(message) && Number.isNaN(Number(value)));
}

/** Languages use different quotation marks, and a function's arguments have none. */
function quotes(message: string, value: string): boolean {
  if (value === "") return false;
  const pieces = message.split(value);
  const standsAlone = (after: string, index: number) =>
    !PART_OF_WORD.test(pieces[index].slice(-1) + after.charAt(0));
  return pieces.slice(1).some(standsAlone);
}
