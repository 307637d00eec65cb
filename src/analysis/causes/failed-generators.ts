/** A source generator that fails is only a warning. The errors are about the code that it would have written. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { UNKNOWN_NAME } from "./unknown-names.ts";
import { quoteWarning } from "../failures.ts";

/** A member that is unknown or not implemented, and a partial one without its other half. */
const MISSING_MEMBER = ["CS0117", "CS0534", "CS0535", "CS1061", "CS8795", "CS9248"];
const THREW = ["CS8784", "CS8785"];
/** These are also said of analyzers, which write no code. Only the name tells. */
const NOT_LOADED = ["CS8032", "CS8034", "CS9057"];
const GENERATOR_NAME = /Gen(?:erat|\b)|Razor\.Compiler/;

/** The cause of a compiler's error, if the same compilation lost a generator. */
export function explainFailedGenerator(log: BuildLog, task: NodeId, errorCode: string): string | undefined {
  if (!UNKNOWN_NAME.includes(errorCode) && !MISSING_MEMBER.includes(errorCode)) return undefined;
  const isOwn = (warning: NodeId) => log.enclosing(warning, Role.task) === task;
  const namesGenerator = (warning: NodeId) => isOwn(warning) && GENERATOR_NAME.test(log.message(warning));
  const quote = quoteWarning(log, THREW, isOwn) ?? quoteWarning(log, NOT_LOADED, namesGenerator);
  return quote && `A source generator wrote nothing, with only a warning. ${quote}`;
}
