/** Evaluates a condition in three values: true, false, and undefined for what cannot be known. */

import { expand, type Values } from "./expand.ts";
import { compareVersions } from "./functions.ts";
import { parseCondition, type Condition, type Operand, type Operator } from "./parse.ts";
import { unescape } from "./references.ts";

export type Truth = boolean | undefined;
export type OperandValue = (operand: Operand) => string | undefined;

/** An empty condition holds. */
export function holds(condition: string, values: Values): Truth {
  if (condition.trim() === "") return true;
  const parsed = parseCondition(condition);
  return parsed && evaluate(parsed.root, (operand) => expand(operand.text, values));
}

export function negate(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}

/** `and` for false as the deciding value, `or` for true. It stops at the first part that decides. */
export function combine<T>(parts: Iterable<T>, deciding: boolean, truthOf: (part: T) => Truth): Truth {
  let result: Truth = !deciding;
  for (const part of parts) {
    const truth = truthOf(part);
    if (truth === deciding) return deciding;
    if (truth === undefined) result = undefined;
  }
  return result;
}

export function evaluate(condition: Condition, valueOf: OperandValue): Truth {
  switch (condition.kind) {
    case "or":
    case "and":
      return combine(condition.parts, condition.kind === "or", (part) => evaluate(part, valueOf));
    case "not":
      return negate(evaluate(condition.inner, valueOf));
    case "brackets":
      return evaluate(condition.inner, valueOf);
    case "operand":
      return asBoolean(valueOf(condition) ?? "");
    case "call":
      return condition.args.length === 1 ? call(condition.name, valueOf(condition.args[0])) : undefined;
    case "comparison": {
      const [left, right] = [condition.left, condition.right].map((side) =>
        side.kind === "operand" ? valueOf(side) : evaluate(side, valueOf)?.toString(),
      );
      if (left === undefined || right === undefined) return undefined;
      return compare(condition.operator, unescape(left), unescape(right));
    }
  }
}

function call(name: string, argument: string | undefined): Truth {
  if (argument === undefined) return undefined;
  if (name.toLowerCase() === "hastrailingslash") return /[\\/]$/.test(argument);
  // The log does not have the disk, but nothing exists at an empty path.
  return name.toLowerCase() === "exists" && argument === "" ? false : undefined;
}

function asBoolean(text: string): Truth {
  if (/^(true|on|yes|!false|!off|!no)$/i.test(text)) return true;
  return /^(false|off|no|!true|!on|!yes)$/i.test(text) ? false : undefined;
}

function asNumber(text: string): number | undefined {
  const isNumber = text.length < 64 && /^([+-]?(\d+\.?\d*|\.\d+)|0x[\da-f]{1,8})$/i.test(text);
  return isNumber ? Number(text) : undefined;
}

function areEqual(left: string, right: string): Truth {
  if (left === right || left === "" || right === "") return left === right;
  for (const convert of [asNumber, asBoolean]) {
    const [a, b] = [convert(left), convert(right)];
    if (a !== undefined && b !== undefined) return a === b;
  }
  const [a, b] = [left.toLowerCase(), right.toLowerCase()];
  if (a === b) return true;
  // On Unix MSBuild turns the backslashes in a value if it finds such a folder on the disk.
  return a.replaceAll("\\", "/") === b.replaceAll("\\", "/") ? undefined : false;
}

/** Numbers if both are; otherwise versions, where a number is less than any version with that major part. */
function orderOf(left: string, right: string): number | undefined {
  const [a, b] = [left, right].map(asNumber);
  if (a !== undefined && b !== undefined) return a - b;
  const [isLeftVersion, isRightVersion] = [left, right].map((text) => /^\d+(\.\d+){1,3}$/.test(text));
  if (isLeftVersion && isRightVersion) return compareVersions(left, right, -1);
  if (a !== undefined && isRightVersion) return a - parseInt(right) || -1;
  return b !== undefined && isLeftVersion ? parseInt(left) - b || 1 : undefined;
}

function compare(operator: Operator, left: string, right: string): Truth {
  if (operator === "==") return areEqual(left, right);
  if (operator === "!=") return negate(areEqual(left, right));
  const order = orderOf(left, right);
  if (order === undefined) return undefined;
  if (order === 0) return operator.endsWith("=");
  return order < 0 === operator.startsWith("<");
}
