import type { NodeUse } from "../../viewer/types/timing.ts";

export function describeNodeUse({ nodeCount, busyShare }: NodeUse): string {
  if (nodeCount === 0) return "";
  const nodes = nodeCount === 1 ? "The one node was" : `The ${nodeCount} nodes were`;
  return `${nodes} busy ${Math.round(busyShare * 100)}% of the time.`;
}
