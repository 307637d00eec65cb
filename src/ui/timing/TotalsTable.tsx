import { X } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import type { Run, TableName, TimingRows, TimingTable } from "../../viewer/types/timing.ts";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { fileName, formatCount, formatDuration } from "../text/format.ts";
import { Awaited } from "../widgets/Awaited.tsx";
import { IconButton } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { NodeLink } from "../widgets/NodeLink.tsx";
import { SortableTable } from "../widgets/SortableTable.tsx";
import { showInTimeline } from "./actions.ts";
import { tableKinds, timeColumn } from "./columns.tsx";
import { formatShortTime, WorkName } from "./WorkName.tsx";

const MAX_ROWS = 5000;
const MAX_RUNS = 200;

/** Give it `name` as its key, so that it never shows one table's rows under another's columns. */
export function TotalsTable<Name extends TableName>({ name, action }: { name: Name; action?: ReactNode }) {
  const query = useQuery((api) => api.timing.table(name, MAX_ROWS), [name]);
  const table = query.data as TimingTable<TimingRows[Name]> | undefined;
  const [opened, setOpened] = useState<number>();
  const kind = tableKinds[name];
  const rows = useMemo(() => table?.rows.map((row, index) => ({ ...row, index })) ?? [], [table]);
  const columns = useMemo(
    () => [...kind.columns, timeColumn(kind.timeTitle, rows[0]?.ms ?? 0)],
    [kind, rows],
  );

  if (!table) return <Awaited query={query} doing="Adding up the times…" />;
  if (rows.length === 0)
    return (
      <EmptyState title="Nothing to list">
        <p>{kind.whenEmpty}</p>
      </EmptyState>
    );
  return (
    <div className="timing-split">
      <div className="timing-scroll">
        <p className="timing-note">
          {formatDuration(table.totalMs)} {kind.note}.{" "}
          {table.rowCount > rows.length && `The slowest ${formatCount(rows.length)} rows are listed. `}
          {action}
        </p>
        <SortableTable<TimingRows[Name] & { index: number }>
          label={kind.label}
          columns={columns}
          rows={rows}
          rowKey={(row) => String(row.index)}
          initialSort={{ column: "ms", descending: true }}
          selectedKey={String(opened)}
          onActivate={(row) => setOpened(row.index)}
        />
      </div>
      {opened !== undefined && (
        <Runs key={opened} name={name} row={rows[opened]} onClose={() => setOpened(undefined)} />
      )}
    </div>
  );
}

interface RunsProps {
  name: TableName;
  row: { name: string; count: number; index: number };
  onClose(): void;
}

/** The nodes behind a row. */
function Runs({ name, row, onClose }: RunsProps) {
  const query = useQuery((api) => api.timing.runs(name, row.index, MAX_RUNS), [name, row.index]);
  const runs = query.data;
  const isPath = name === "projects" || name === "evaluations" || name === "cppFiles";
  return (
    <section className="timing-runs" aria-label="Runs">
      <div className="toolbar">
        <strong className="grow ellipsis">
          <LogText text={isPath ? fileName(row.name) : row.name} />
        </strong>
        <IconButton icon={X} label="Close the runs" onClick={onClose} />
      </div>
      {!runs && <Awaited query={query} doing="Adding up the times…" />}
      <ol className="timing-scroll">
        {runs?.map((run, index) => (
          <RunItem key={index} run={run} />
        ))}
        {runs && runs.length < row.count && (
          <li className="quiet">{formatCount(row.count - runs.length)} more are in the tree.</li>
        )}
      </ol>
    </section>
  );
}

function RunItem({ run: { id, ms, work, properties } }: { run: Run }) {
  const { api } = useLog();
  return (
    <li>
      <div className="timing-run">
        {work ? (
          <button className="grow ellipsis" onClick={() => showInTimeline(api, id).catch(toastError)}>
            <WorkName work={work} />
          </button>
        ) : (
          <span className="grow">The whole build</span>
        )}
        <span>{formatShortTime(ms)}</span>
        <NodeLink id={id}>Tree</NodeLink>
      </div>
      {properties?.map(([name, value]) => (
        <div key={name} className="code quiet ellipsis" title={value}>
          <LogText text={`${name}=${value}`} />
        </div>
      ))}
    </li>
  );
}
