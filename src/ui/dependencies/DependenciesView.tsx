import "./dependencies.css";
import { Network } from "lucide-react";
import { useLog } from "../state/useLog.ts";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { Tabs } from "../widgets/Tabs.tsx";
import { AssembliesTab } from "./AssembliesTab.tsx";
import { GraphTab } from "./GraphTab.tsx";
import { PackagesTab } from "./PackagesTab.tsx";
import { showDependencies } from "./place.ts";

const tabs = [
  { id: "projects", title: "Project graph", content: <GraphTab kind="projects" /> },
  { id: "packages", title: "Packages", content: <PackagesTab /> },
  { id: "package-graph", title: "Package graph", content: <GraphTab kind="packages" /> },
  { id: "assemblies", title: "Assemblies", content: <AssembliesTab /> },
  { id: "targets", title: "Target graph", content: <GraphTab kind="targets" /> },
];

export default function DependenciesView() {
  const { id, place, status } = useLog();
  if (status.phase === "loading")
    return <EmptyState icon={Network} title="Dependencies appear when the log has loaded" />;
  const tab = tabs.find((each) => each.id === place.params.deps) ?? tabs[0]!;
  const change = (deps: string) => showDependencies({ deps, depsProject: place.params.depsProject });
  return (
    <div className="pane">
      <Tabs label="Dependencies" tabs={tabs} current={tab.id} onChange={change}>
        <div className="pane" key={`${id} ${tab.id}`}>
          {tab.content}
        </div>
      </Tabs>
    </div>
  );
}
