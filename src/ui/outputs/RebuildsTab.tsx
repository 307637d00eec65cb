import { RefreshCw } from "lucide-react";
import type { AlwaysRunTarget } from "../../viewer/types/outputs.ts";
import { ShowMore } from "../overview/ShowMore.tsx";
import { showNode } from "../state/navigation.ts";
import { useQuery } from "../state/useQuery.ts";
import { fileName, formatCount, formatDuration } from "../text/format.ts";
import { Awaited } from "../widgets/Awaited.tsx";
import { Card } from "../widgets/Card.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { SortableTable, type Column } from "../widgets/SortableTable.tsx";
import { Cause } from "./Cause.tsx";
import { ProjectName } from "./parts.tsx";

const alwaysRunColumns: Column<AlwaysRunTarget>[] = [
  {
    id: "target",
    title: "Target",
    cell: (row) => <LogText text={row.target} />,
    sortKey: (row) => row.target,
  },
  {
    id: "project",
    title: "Slowest in",
    cell: (row) => <ProjectName step={row} />,
    sortKey: (row) => fileName(row.project),
  },
  { id: "reason", title: "Why", cell: (row) => <span title={row.reason}>{row.reason}</span> },
  {
    id: "runs",
    title: "Runs",
    width: "70px",
    numeric: true,
    cell: (row) => formatCount(row.runs),
    sortKey: (row) => row.runs,
  },
  {
    id: "ms",
    title: "Time",
    width: "90px",
    numeric: true,
    cell: (row) => formatDuration(row.ms),
    sortKey: (row) => row.ms,
  },
];

export function RebuildsTab() {
  const query = useQuery((api) => api.outputs.rebuilds(), []);
  const { data: report } = query;
  if (!report) return <Awaited query={query} doing="Following the stale inputs…" />;
  if (report.build === "unknown") {
    return (
      <EmptyState icon={RefreshCw} title="Nothing to explain">
        <p>{report.summary}</p>
      </EmptyState>
    );
  }
  return (
    <div className="outputs-page">
      <Card title={report.summary}>
        <ShowMore items={report.causes} first={20}>
          {(cause) => <Cause key={cause.file} cause={cause} rows={10} />}
        </ShowMore>
      </Card>
      {report.alwaysRun.length > 0 && (
        <Card title="Targets that run on every build">
          <p className="quiet">
            They are never up to date, so only a condition can skip them. They are not counted above.
          </p>
          <SortableTable
            label="Targets that run on every build"
            columns={alwaysRunColumns}
            rows={report.alwaysRun}
            rowKey={(row) => row.id}
            onActivate={(row) => showNode(row.id)}
          />
        </Card>
      )}
    </div>
  );
}
