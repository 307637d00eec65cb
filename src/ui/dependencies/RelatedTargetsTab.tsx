import type { NodeDetails } from "../../viewer/types/index.ts";
import { useQuery } from "../state/useQuery.ts";
import { OutlineTree } from "./OutlineTree.tsx";

export default function RelatedTargetsTab({ details: { line } }: { details: NodeDetails }) {
  const query = useQuery((api) => api.dependencies.relatedTargets(line.id), [line.id]);
  return <OutlineTree label="Related targets" query={query} empty="No other target is tied to this one" />;
}
