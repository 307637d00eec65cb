/** A source generator that fails is only a warning. The errors are about the code that it would have written. */

import type { BuildLog } from "../model/build-log.ts";
import type { NodeId } from "../model/node-table.ts";
import { Role } from "../model/roles.ts";
import { UNKNOWN_NAME } from "./dependencies/lost-references.ts";
import { shortenLine } from "./failures.ts";

/** A member that is unknown or not implemented, and a partial one without its other half. */
const MISSING_MEMBER = ["CS0117", "CS0534", "CS0535", "CS1061", "CS8795", "CS9248"];
const THREW = ["CS8784", "CS8785"];
/** These are also said of analyzers, which write no code. Only the name tells. */
const NOT_LOADED = ["CS8032", "CS8034", "CS9057"];
const GENERATOR_NAME = /Gen(?:erat|\b)|Razor\.Compiler/;

/** The cause of a compiler's error, if the same compilation lost a generator. */
export function explainFailedGenerator(log: BuildLog, task: NodeId, errorCode: string): string | undefined {
  if (!UNKNOWN_NAME.includes(errorCode) && !MISSING_MEMBER.includes(errorCode)) return undefined;
  for (const code of [...THREW, ...NOT_LOADED]) {
    const own = log.warningsByCode.get(code)?.filter((node) => log.enclosing(node, Role.task) === task) ?? [];
    const text = own
      .map((node) => log.message(node))
      .find((each) => THREW.includes(code) || GENERATOR_NAME.test(each));
    if (text) return `A source generator wrote nothing, with only a warning. ${code}: ${shortenLine(text)}`;
  }
  return undefined;
}
