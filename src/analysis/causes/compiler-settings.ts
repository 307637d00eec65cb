/** A compiler rejects code because of a property, which is often set for one configuration only, or far away. */

import type { InstanceFacts } from "../history/instance-facts.ts";
import { propertyHistory } from "../history/property.ts";
import { frameworkOfInstance } from "../sources/instances.ts";
import { describeSetting, isChosen, quoteCondition } from "./wording.ts";

const LANGUAGE = "LangVersion";
const OUTPUT_TYPE = "OutputType";
/** "This feature is not available" has a code for each version of C#. The last is for Nullable. */
const TOO_OLD = `CS8022 CS8023 CS8024 CS8025 CS8026 CS8059 CS8107 CS8302 CS8320 CS8370 CS8400 CS8773 CS8936
  CS9058 CS9202 CS9260 CS9327 CS8630`.split(/\s+/);

const SETTINGS = new Map([
  ["CS0227", "AllowUnsafeBlocks"],
  ["CS5001", OUTPUT_TYPE],
  ["CS8805", OUTPUT_TYPE],
  ...TOO_OLD.map((code) => [code, LANGUAGE] as const),
]);

export function settingBehind(code: string): string | undefined {
  return SETTINGS.get(code);
}

export function explainSetting(facts: InstanceFacts, name: string): string | undefined {
  const { history, unusedWrites } = propertyHistory(facts, name);
  const last = history.at(-1);
  if (last && isChosen(last)) {
    // A program's own project says that it is one, so the mistake is in the code.
    if (name === OUTPUT_TYPE && last.file === facts.instance.path) return undefined;
    return describeSetting(name, last);
  }
  const unused = unusedWrites.findLast(({ condition }) => condition);
  if (unused?.condition)
    return `${name} is set at ${unused.file}(${unused.line}), but its condition is false: ${quoteCondition(unused.condition)}`;
  const framework = frameworkOfInstance(facts.log, facts.instance);
  if (name !== LANGUAGE || !facts.sources.isComplete || !framework) return undefined;
  return `The project sets no LangVersion, so it gets the one that goes with ${framework}.`;
}
