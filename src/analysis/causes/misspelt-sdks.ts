/** An SDK is not found, as its name is nearly one of those that come with .NET. */

import { DOTTED_NAME } from "../../format/patterns.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import { nearestWord } from "../../search/query/spelling.ts";
import { mindsCase } from "../copies/files.ts";

export const NO_SUCH_SDK = "MSB4236";
const FLAVOURS = ["", ".Web", ".Razor", ".Worker", ".BlazorWebAssembly", ".WindowsDesktop"];
const SDKS = FLAVOURS.map((flavour) => `Microsoft.NET.Sdk${flavour}`);

export function explainMisspeltSdk({ message, file }: DiagnosticFacts): string | undefined {
  for (const name of message.match(DOTTED_NAME) ?? []) {
    const sdk = nearestWord(name, SDKS);
    if (!sdk || sdk === name) continue;
    if (sdk.toLowerCase() !== name.toLowerCase()) return `The name may be misspelt. There is an SDK ${sdk}.`;
    if (mindsCase(file)) return `The SDK is called ${sdk}. On Linux the case must match.`;
  }
  return undefined;
}
