import type { NodeDetails } from "../../viewer/types/index.ts";
import { useQuery } from "../state/useQuery.ts";
import { OutlineTree } from "./OutlineTree.tsx";

export default function ProjectPackagesTab({ details: { line } }: { details: NodeDetails }) {
  const query = useQuery((api) => api.dependencies.packageTreeAt(line.id), [line.id]);
  return <OutlineTree label="Packages" query={query} empty="No packages are known" />;
}
