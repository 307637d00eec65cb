import "./inspector.css";
import { Copy } from "lucide-react";
import { useState } from "react";
import type { NodeDetails } from "../../viewer/types/index.ts";
import { contributions } from "../shell/registry.ts";
import type { Query } from "../state/useQuery.ts";
import { shortName } from "../text/paths.ts";
import { Badge } from "../widgets/Badge.tsx";
import { IconButton } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { Guarded } from "../widgets/ErrorBoundary.tsx";
import { KindIcon, kindLabel } from "../widgets/KindIcon.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { Tabs } from "../widgets/Tabs.tsx";
import { copyText } from "../widgets/transfer.ts";
import { Facts } from "./Facts.tsx";

export function Inspector({ query }: { query: Query<NodeDetails | null> }) {
  const { data: details, error } = query;
  return (
    <section className="pane inspector" aria-label="Inspector">
      {error && <EmptyState title="This row could not be read">{error}</EmptyState>}
      {details === null && <EmptyState title="This log has no such node" />}
      {details && (
        <>
          <Title details={details} />
          <Facts details={details} />
          <DetailTabs details={details} />
        </>
      )}
    </section>
  );
}

function Title({ details }: { details: NodeDetails }) {
  const { line } = details;
  return (
    <div className="toolbar">
      <KindIcon kind={line.kind} />
      <h2 className="ellipsis" title={line.text}>
        <LogText text={line.code || shortName(line)} />
      </h2>
      <Badge>{kindLabel(line.kind)}</Badge>
      <span className="grow" />
      <IconButton icon={Copy} label="Copy the full text" onClick={() => copyText(details.fullText)} />
    </div>
  );
}

function DetailTabs({ details }: { details: NodeDetails }) {
  // The choice outlives a selection to which that tab does not apply.
  const [chosen, setChosen] = useState<string>();
  const tabs = contributions("inspectorTabs").filter((tab) => tab.applies(details));
  const tab = tabs.find(({ id }) => id === chosen) ?? tabs[0];
  if (!tab) return null;
  return (
    <Tabs label="Details" tabs={tabs} current={tab.id} onChange={setChosen}>
      <Guarded key={tab.id}>
        {/* Using a tab chooses it, so that it stays when it selects a row that has other tabs. */}
        <div className="inspector-tab" onFocus={() => setChosen(tab.id)}>
          <tab.component details={details} />
        </div>
      </Guarded>
    </Tabs>
  );
}
