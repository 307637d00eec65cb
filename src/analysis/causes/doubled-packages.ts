/** NuGet says that a package is listed twice, but not where. One of the lines is often in a shared file. */

import { DOTTED_NAME } from "../../format/patterns.ts";
import { diagnosticOf } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { factsOf } from "../history/instance-facts.ts";
import type { LogWithFiles } from "../sources/document.ts";
import { instanceAround } from "../sources/instances.ts";
import { ownLinesAdding } from "./setting-origins.ts";
import { joined } from "./wording.ts";

const ITEM_TYPES = new Map([
  ["NU1504", "PackageReference"],
  ["NU1506", "PackageVersion"],
]);

export function isAboutDoubledPackage(code: string): boolean {
  return ITEM_TYPES.has(code);
}

export async function explainDoubledPackage(from: LogWithFiles, error: NodeId) {
  const instance = instanceAround(from.log, error);
  if (!instance) return undefined;
  const facts = await factsOf(from, instance);
  const { code, message } = diagnosticOf(from.log, error);
  const type = ITEM_TYPES.get(code) ?? "";
  const listed = new Set(facts.evaluated.items(type));
  const ids = new Set(message.match(DOTTED_NAME)?.filter((word) => listed.has(word)));
  const sentences = [...ids].flatMap((id) => {
    const lines = ownLinesAdding(facts, type, id);
    return lines.length > 0 ? `${id} is added at ${lines.join(" and ")}.` : [];
  });
  return joined(sentences);
}
