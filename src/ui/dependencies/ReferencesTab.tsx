import type { NodeDetails } from "../../viewer/types/index.ts";
import { useQuery } from "../state/useQuery.ts";
import { OutlineTree } from "./OutlineTree.tsx";

export default function ReferencesTab({ details: { line, path } }: { details: NodeDetails }) {
  const task = [...path, line].findLast(({ kind }) => kind === "task")?.id;
  const query = useQuery((api) => api.dependencies.resolutionTree(task), [task]);
  return <OutlineTree label="References" query={query} empty="No references" />;
}
