import { Download, Terminal } from "lucide-react";
import type { Compilation } from "../../viewer/types/outputs.ts";
import { showNode } from "../state/navigation.ts";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { fileName, formatDuration, plural } from "../text/format.ts";
import { Awaited } from "../widgets/Awaited.tsx";
import { Button } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { SortableTable, type Column } from "../widgets/SortableTable.tsx";
import { download } from "../widgets/transfer.ts";
import { ProjectName } from "./parts.tsx";

type Row = Compilation & { index: number };

const columns: Column<Row>[] = [
  {
    id: "project",
    title: "Project",
    cell: (row) => <ProjectName step={row} />,
    sortKey: (row) => fileName(row.project),
  },
  {
    id: "target",
    title: "Target",
    cell: (row) => <LogText text={row.target} />,
    sortKey: (row) => row.target,
  },
  {
    id: "task",
    title: "Compiler",
    width: "110px",
    cell: (row) => <LogText text={row.task} />,
    sortKey: (row) => row.task,
  },
  {
    id: "ms",
    title: "Time",
    width: "100px",
    numeric: true,
    cell: (row) => formatDuration(row.ms),
    sortKey: (row) => row.ms,
  },
];

export function CommandsTab() {
  const log = useLog();
  const query = useQuery((api) => api.outputs.compilations(), []);
  const { data } = query;
  if (!data) return <Awaited query={query} doing="Finding the command lines…" />;
  if (data.length === 0) {
    return (
      <EmptyState icon={Terminal} title="No compiler ran">
        <p>
          A compiler logs its command line only when it runs. Build with <code>--no-incremental</code> or{" "}
          <code>-t:Rebuild</code> to record them all.
        </p>
      </EmptyState>
    );
  }
  const save = async () =>
    download("commands.json", JSON.stringify(await log.api.outputs.commands(), null, 2));
  return (
    <div className="pane">
      <div className="toolbar">
        <span className="quiet grow ellipsis">
          {plural(data.length, "command line")}. Choose one to see its arguments.
        </span>
        <Button icon={Download} onClick={() => save().catch(toastError)}>
          Save as JSON
        </Button>
      </div>
      <div className="tab-content">
        <SortableTable
          label="Compiler commands"
          columns={columns}
          rows={data.map((compilation, index) => ({ ...compilation, index }))}
          rowKey={(row) => String(row.index)}
          onActivate={(row) => showNode(row.id)}
        />
      </div>
    </div>
  );
}
