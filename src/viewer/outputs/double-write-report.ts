import { compilersOf, type DoubleWrite as Found } from "../../analysis/copies/double-writes.ts";
import { areRivals, distinctGlobals } from "../../analysis/rival-builds.ts";
import { shorten } from "../../format/shorten.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { DoubleWrite } from "../types/outputs.ts";
import { stepOf } from "./analyses.ts";

/** A solution passes its whole configuration as one value. */
const MAX_VALUE_LENGTH = 80;

export function describeDoubleWrite(log: BuildLog, found: Found): DoubleWrite {
  const { destination, writers, sameOrigin } = found;
  const compilers = compilersOf(found);
  return {
    destination,
    sources: writers.map((writer) => writer.source),
    sameOrigin,
    writes: writers.map(({ node, kind, source }) => ({
      ...stepOf(log, node),
      kind,
      source,
      globals: kind === "compile" ? describeGlobals(log, node, compilers) : [],
    })),
  };
}

function describeGlobals(log: BuildLog, compiler: NodeId, compilers: NodeId[]): string[] {
  const rivals = compilers.filter((other) => areRivals(log, compiler, other));
  return distinctGlobals(log, compiler, rivals).map(([name, value]) => {
    const line = (value ?? "").replace(/\s+/g, " ");
    return `${name}=${shorten(line, MAX_VALUE_LENGTH)}`;
  });
}
