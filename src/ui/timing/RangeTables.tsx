import type { TimeRange, TotalRow } from "../../viewer/types/timing.ts";
import { selectNode, setParam } from "../state/navigation.ts";
import { useQuery } from "../state/useQuery.ts";
import { formatDuration } from "../text/format.ts";
import { Awaited } from "../widgets/Awaited.tsx";
import { LinkButton } from "../widgets/Button.tsx";
import { SortableTable, type Column } from "../widgets/SortableTable.tsx";
import { showTime } from "./actions.ts";
import { nameColumn, projectColumn, timeColumn } from "./columns.tsx";
import { describeNodeUse } from "./nodeUse.ts";
import { lengthOf, params } from "./ranges.ts";

export function RangeTables({ range }: { range: TimeRange }) {
  const query = useQuery((api) => api.timing.summarizeRange(range), [range]);
  const summary = query.data;
  if (!summary) return <Awaited query={query} doing="Adding up the times…" />;
  return (
    <>
      <p className="timing-note">
        {formatDuration(lengthOf(range))} from {formatDuration(range.from)}, with{" "}
        {formatDuration(summary.workMs)} of work. {describeNodeUse(summary)}{" "}
        <LinkButton onClick={() => showTime(range)}>Zoom to the range</LinkButton>
        {" · "}
        <LinkButton onClick={() => setParam(params.range, null)}>Clear</LinkButton>
      </p>
      <div className="timing-pair">
        <Totals label="Projects in the range" name={projectColumn} rows={summary.projects} />
        <Totals label="Tasks in the range" name={nameColumn("Task")} rows={summary.tasks} />
      </div>
    </>
  );
}

function Totals({ label, name, rows }: { label: string; name: Column<TotalRow>; rows: TotalRow[] }) {
  return (
    <SortableTable
      label={label}
      columns={[name, timeColumn("Self time", rows[0]?.ms ?? 0)]}
      rows={rows}
      rowKey={(row) => row.name}
      initialSort={{ column: "ms", descending: true }}
      onActivate={(row) => selectNode(row.id)}
    />
  );
}
