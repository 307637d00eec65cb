import { setParam } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { OutlineTree } from "./OutlineTree.tsx";
import { ProjectChooser } from "./parts.tsx";

export function AssembliesTab() {
  const task = useLog().place.params.depsNode;
  const { data: tasks = [] } = useQuery((api) => api.dependencies.choices("assemblies"), []);
  const query = useQuery((api) => api.dependencies.resolutionTree(task), [task]);
  const isSound = query.data?.rows[0]?.text.startsWith("Search paths") && query.data.notes.length === 0;
  return (
    <>
      <div className="toolbar">
        <ProjectChooser
          none="Whole build"
          choices={tasks}
          value={task}
          onChange={(id) => setParam("depsNode", id ?? null)}
        />
        <span className="quiet ellipsis">
          {isSound && "No conflicts, and every reference was found. "}
          {!task && tasks.length > 0 && "Choose a project to see each of its references."}
        </span>
      </div>
      <OutlineTree label="Assembly resolution" query={query} empty="No assemblies were resolved" />
    </>
  );
}
