import "./timing.css";
import { ChartGantt, TriangleAlert } from "lucide-react";
import type { SpanDetails } from "../../viewer/types/timing.ts";
import { selectNode, showNode } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { plural } from "../text/format.ts";
import { LinkButton } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { Menu } from "../widgets/Menu.tsx";
import { Working } from "../widgets/Working.tsx";
import { showTime } from "./actions.ts";
import { Chart } from "./Chart.tsx";
import { Tables } from "./Tables.tsx";
import { SpanTimes, WorkName } from "./WorkName.tsx";

export default function TimelineView() {
  if (useLog().status.phase !== "loading") return <Timeline />;
  return <EmptyState icon={ChartGantt} title="The timeline appears when the log has loaded" />;
}

function Timeline() {
  const { selected } = useLog().place;
  const query = useQuery((api) => api.timing.outline(), []);
  const { data: outline, error } = query;
  const { data: selection } = useQuery(
    // Asked before the outline is there, it would take up the work again that Cancel has ended.
    async (api) => (selected && outline ? api.timing.details(selected) : null),
    [selected, outline !== undefined],
  );

  if (error) {
    return (
      <EmptyState icon={TriangleAlert} title="The timeline could not be made">
        <p role="alert">{error}</p>
      </EmptyState>
    );
  }
  if (!outline) return <Working query={query} doing="Working out the timeline…" />;
  if (outline.lanes.length === 0 || outline.totalMs === 0) {
    return (
      <EmptyState icon={ChartGantt} title="Nothing in this log took any time">
        <p>
          It has no timed evaluations or projects. To record a build, run <code>dotnet build -bl</code>.
        </p>
      </EmptyState>
    );
  }
  return (
    <div className="pane timeline">
      <Chart outline={outline} selection={selection} />
      <div className="toolbar timeline-selection" aria-live="polite">
        {selection ? (
          <Selection details={selection} />
        ) : (
          <span className="quiet ellipsis">
            Scroll to zoom and drag to pan. Click a block to select it. Drag along the ruler to sum up a
            range.
          </span>
        )}
      </div>
      <Tables />
    </div>
  );
}

function Selection({ details }: { details: SpanDetails }) {
  const { parent, children, childCount } = details;
  const entries = children.map(({ id, title }) => ({ id, title, run: () => selectNode(id) }));
  return (
    <>
      <span className="grow ellipsis">
        <WorkName work={details.work} showsTarget /> <SpanTimes details={details} />
      </span>
      {parent && (
        <LinkButton onClick={() => selectNode(parent.id)}>
          Asked for by <LogText text={parent.title} />
        </LinkButton>
      )}
      {childCount > 0 && (
        <Menu entries={entries} trigger={<LinkButton>Asks for {plural(childCount, "project")}</LinkButton>} />
      )}
      <LinkButton onClick={() => showTime(details)}>Zoom to it</LinkButton>
      <LinkButton onClick={() => showNode(details.id)}>Show in tree</LinkButton>
    </>
  );
}
