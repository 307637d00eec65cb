/** MSB3825: a resource will be deserialized by BinaryFormatter at run time. */

import { folderOf, resolvePath } from "../../format/paths.ts";
import { Field } from "../../format/plans.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { diagnosticOf } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";

export interface FormatterWarning {
  node: NodeId;
  /** The full path of the .resx. */
  file: string;
  entry: string | null;
}

const CODE = "MSB3825";
const QUOTED = /["„“«「]([^"„“”«»「」]+)["“”»」]/g;
/** Czech alone puts no quotes around the name. */
const CZECH = /Prostředek (.+?) (?:typu|bude|se|je|může) /;

/**
 * Each SDK words the message differently, so the name is found by its quotes and not by a template.
 * Some also quote the entry's type, which comes first in a few languages and has a comma before its assembly.
 */
export function entryNamedIn(message: string): string | null {
  const unquoted = CZECH.exec(message)?.[1];
  const pieces = [...(unquoted ?? message).matchAll(QUOTED)].map((match) => match[1].trim());
  const name = pieces.find((piece) => !/, (mscorlib|System\b|Version=)/.test(piece));
  return name ?? unquoted ?? null;
}

/** Errors count too, since warnings can be promoted. */
export function formatterWarnings(log: BuildLog): FormatterWarning[] {
  const errors = log.errors.filter((node) => log.record(node).text(Field.code) === CODE);
  return [...errors, ...(log.warningsByCode.get(CODE) ?? [])].map((node) => {
    const { file, projectFile, message } = diagnosticOf(log, node);
    return { node, file: resolvePath(folderOf(projectFile), file), entry: entryNamedIn(message) };
  });
}
