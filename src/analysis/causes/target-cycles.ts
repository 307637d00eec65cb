/** Targets that depend on each other. The error points at the last of them, which is often one of the SDK's. */

import { isToolsetFile } from "../../format/paths.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";

export const CIRCULAR_TARGETS = "MSB4006";
const MAX_NAMED = 3;

export function explainTargetCycle(facts: InstanceFacts, message: string): string | undefined {
  if (!facts.sources.isComplete) return undefined;
  const targets = namesInCircle(message).flatMap((name) => facts.model().named(name) ?? []);
  const own = targets.filter(({ file }) => !isToolsetFile(file));
  if (own.length === 0 || own.length === targets.length || own.length > MAX_NAMED) return undefined;
  const places = own.map(({ name, file, line }) => `${name} at ${file}(${line})`);
  return `The targets in that circle are the SDK's, except for ${places.join(" and ")}.`;
}

/** Every language writes the circle as A<-B<-A. */
function namesInCircle(message: string): string[] {
  const [, ...rest] = message.split("<-");
  return rest.flatMap((part) => /^[\p{L}\d_.-]*[\p{L}\d_]/u.exec(part)?.[0] ?? []);
}
