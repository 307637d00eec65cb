import "./outputs.css";
import type { ComponentType } from "react";
import { setParam } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { Tabs } from "../widgets/Tabs.tsx";
import { CommandsTab } from "./CommandsTab.tsx";
import { CopiesTab } from "./CopiesTab.tsx";
import { DoubleWritesTab } from "./DoubleWritesTab.tsx";
import { RebuildsTab } from "./RebuildsTab.tsx";
import { SizeTab } from "./SizeTab.tsx";
import { tabTitles, type TabId } from "./tabs.ts";

const components: Record<TabId, ComponentType> = {
  rebuilds: RebuildsTab,
  "double-writes": DoubleWritesTab,
  copies: CopiesTab,
  commands: CommandsTab,
  size: SizeTab,
};

const tabs = Object.entries(tabTitles).map(([id, title]) => ({ id: id as TabId, title }));

export default function OutputsView() {
  const { id: logId, place, status } = useLog();
  if (status.phase === "loading") return <EmptyState title="This view starts once the log has loaded" />;
  const current = tabs.find(({ id }) => id === place.params.outputs)?.id ?? "rebuilds";
  const Content = components[current];
  return (
    <div className="pane">
      <Tabs label="Outputs" tabs={tabs} current={current} onChange={(id) => setParam("outputs", id)}>
        <Content key={logId} />
      </Tabs>
    </div>
  );
}
