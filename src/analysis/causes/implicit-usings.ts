/** A common type is unknown, because `ImplicitUsings` is off in this build. */

import type { DiagnosticFacts } from "../../model/facts.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { explainSetting } from "./compiler-settings.ts";
import { namesIn } from "./unknown-names.ts";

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
