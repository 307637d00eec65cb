import { useEffect, useState } from "react";
import type { LogSize, SizeRow } from "../../viewer/types/outputs.ts";
import { showFile } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery, type Query } from "../state/useQuery.ts";
import { formatCount, formatSize, plural } from "../text/format.ts";
import { Awaited } from "../widgets/Awaited.tsx";
import { Card } from "../widgets/Card.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { NodeLink } from "../widgets/NodeLink.tsx";
import { SortableTable, type Column } from "../widgets/SortableTable.tsx";
import { Path } from "./parts.tsx";

const progressIntervalMs = 200;
const pageSize = 10;

export function SizeTab() {
  const query = useQuery((api) => api.outputs.size(), []);
  return query.data ? <Breakdown size={query.data} /> : <Measuring query={query} />;
}

function Measuring({ query }: { query: Query<LogSize> }) {
  const { api } = useLog();
  const [progress, setProgress] = useState<number | null>(null);
  const isRunning = query.pending && !query.isStopped;
  useEffect(() => {
    if (!isRunning) return;
    const timer = setInterval(() => void api.outputs.sizeProgress().then(setProgress), progressIntervalMs);
    return () => clearInterval(timer);
  }, [api, isRunning]);
  const share = progress === null ? "" : ` ${Math.floor(100 * progress)}%`;
  return <Awaited query={query} doing={`Measuring the log…${share}`} />;
}

function Breakdown({ size }: { size: LogSize }) {
  const onDisk = size.fileBytes === null ? "" : `, ${formatSize(size.fileBytes)} as a file`;
  return (
    <div className="outputs-page">
      <Card title={`${formatSize(size.bytes)} in ${plural(size.records, "record")}${onDisk}`}>
        <p className="quiet">
          Sizes are before compression. A text is stored once, and counts for the task, parameter or message
          that uses it first.
        </p>
      </Card>
      <RecordTable title="Record kind" rows={size.kinds} total={size.bytes} />
      <RecordTable title="Task" rows={size.tasks} total={size.bytes} />
      <RecordTable title="Parameter, item type or property" rows={size.parameters} total={size.bytes} />
      <RecordTable title="Message" rows={size.messages} total={size.bytes} />
      {size.files.length > 0 && (
        <Card title="By embedded file">
          <p className="quiet">
            Record with <code>-bl:ProjectImports=None</code> to leave these out.
          </p>
          <SortableTable<LogSize["files"][number]>
            label="By embedded file"
            columns={[
              { id: "path", title: "File", cell: (file) => <Path path={file.path} /> },
              ...sizeColumns(size.bytes),
            ]}
            rows={size.files}
            rowKey={(file) => file.path}
            onActivate={(file) => showFile(file.path)}
            pageSize={pageSize}
          />
        </Card>
      )}
    </div>
  );
}

function sizeColumns(total: number): Column<{ bytes: number }>[] {
  const share = (bytes: number) => (
    <span className="outputs-bar" style={{ width: `${(100 * bytes) / total}%` }} />
  );
  return [
    { id: "share", title: "Share", width: "15%", numeric: true, cell: (row) => share(row.bytes) },
    {
      id: "bytes",
      title: "Size",
      width: "90px",
      numeric: true,
      cell: (row) => formatSize(row.bytes),
      sortKey: (row) => row.bytes,
    },
  ];
}

const labelOf = ({ task, name }: SizeRow) => (task ? `${task}: ${name}` : name);

function RecordTable({ title, rows, total }: { title: string; rows: SizeRow[]; total: number }) {
  if (rows.length === 0) return null;
  const heading = `By ${title.toLowerCase()}`;
  const columns: Column<SizeRow>[] = [
    { id: "name", title, cell: (row) => <LogText text={labelOf(row)} />, sortKey: labelOf },
    {
      id: "count",
      title: "Records",
      width: "90px",
      numeric: true,
      cell: (row) => formatCount(row.count),
      sortKey: (row) => row.count,
    },
    {
      id: "largest",
      title: "Largest",
      width: "90px",
      numeric: true,
      cell: ({ id, largest }) =>
        id ? <NodeLink id={id}>{formatSize(largest)}</NodeLink> : formatSize(largest),
      sortKey: (row) => row.largest,
    },
    ...sizeColumns(total),
  ];
  return (
    <Card title={heading}>
      <SortableTable label={heading} columns={columns} rows={rows} rowKey={labelOf} pageSize={pageSize} />
    </Card>
  );
}
