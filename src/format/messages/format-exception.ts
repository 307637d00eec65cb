/** What .NET says of a malformed template. MSBuild shows it in place of the message, with a stack trace. */

const ENDS = "Format item ends prematurely.";
const NO_DIGIT = "Expected an ASCII digit.";
const LONE_BRACE = "Unexpected closing brace without a corresponding opening brace.";
const NO_ARGUMENT =
  "Index (zero based) must be greater than or equal to zero and less than the size of the argument list.";

/** An escaped brace, a lone closing one, or as much of a hole as is well formed. */
const TOKEN = /\{\{|\}\}|\}|\{(?:(?<index>0*\d{1,7}) *(?:, *-?(?:0*\d{1,7} *(?::[^{}]*)?)?|:[^{}]*)?)?/g;
/** A hole that stops where a number has to start. */
const BEFORE_NUMBER = /^\{(?:\d+ *, *-?)?$/;

function failureAt(text: string, offset: number, reason: string): string {
  const cause = offset < text.length ? reason : ENDS;
  return `Input string was not in a correct format. Failure to parse near offset ${offset}. ${cause}`;
}

function firstFault(text: string, argumentCount: number): string {
  const tokens = new RegExp(TOKEN);
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    const end = tokens.lastIndex;
    if (token === "{{" || token === "}}") continue;
    if (token === "}") return failureAt(text, end, LONE_BRACE);
    if (BEFORE_NUMBER.test(token)) return failureAt(text, end, NO_DIGIT);
    if (text[end] !== "}") return failureAt(text, end, ENDS);
    if (Number(match.groups?.index) >= argumentCount) break;
    tokens.lastIndex = end + 1;
  }
  return NO_ARGUMENT;
}

export function formatException(text: string, argumentCount: number): string {
  return `System.FormatException: ${firstFault(text, argumentCount)}`;
}
