/** A common type is unknown because `ImplicitUsings` is off, or ambiguous because of a using that its file does not show. */

import { DOTTED_NAME } from "../../format/patterns.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { explainSetting } from "./compiler-settings.ts";
import { ownLinesAdding } from "./setting-origins.ts";
import { namesIn } from "./unknown-names.ts";
import { joined } from "./wording.ts";

export const AMBIGUOUS_NAME = "CS0104";
const USINGS = "ImplicitUsings";
const UNKNOWN_IN_CSHARP = ["CS0103", "CS0246"];
/** The commonest types from the namespaces that it brings in. */
const TYPES = `Action ArgumentException CancellationToken Console DateTime Dictionary Directory Exception File
  Func Guid HashSet HttpClient IDisposable IEnumerable IList List Math Path Stream Task TimeSpan`;
const IMPLICITLY_USED = TYPES.split(/\s+/);

export function missesCommonType({ code, message }: DiagnosticFacts): boolean {
  return UNKNOWN_IN_CSHARP.includes(code) && IMPLICITLY_USED.includes(namesIn(message)[0]);
}

export function explainImplicitUsings(facts: InstanceFacts): string | undefined {
  const isOn = /^(enable|true)$/i.test(facts.evaluated.property(USINGS) ?? "");
  return isOn ? undefined : explainSetting(facts, USINGS);
}

export function explainAmbiguousName(facts: InstanceFacts, message: string): string | undefined {
  const usings = facts.evaluated.items("Using") ?? [];
  const namespaces = (message.match(DOTTED_NAME) ?? []).map((name) => name.split(".").slice(0, -1).join("."));
  const sentences = [...new Set(namespaces)]
    .filter((namespace) => usings.includes(namespace))
    .map((namespace) => {
      const [line] = ownLinesAdding(facts, "Using", namespace);
      return `Every file uses ${namespace}, by ${line ? `the Using item at ${line}` : USINGS}.`;
    });
  return joined(sentences);
}
