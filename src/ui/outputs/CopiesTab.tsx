import { Files } from "lucide-react";
import type { FileCopy } from "../../viewer/types/outputs.ts";
import { setParam } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { fileName, formatCount } from "../text/format.ts";
import { Awaited } from "../widgets/Awaited.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { LinkButton } from "../widgets/Button.tsx";
import { FilterBox } from "../widgets/FilterBox.tsx";
import { NodeLink } from "../widgets/NodeLink.tsx";
import { SortableTable, type Column } from "../widgets/SortableTable.tsx";
import { Origin } from "./Origin.tsx";
import { Path, ProjectName } from "./parts.tsx";
import { showOrigin } from "./tabs.ts";

const mostRows = 2000;

const columns: Column<FileCopy>[] = [
  {
    id: "to",
    title: "Destination",
    cell: (row) => <Path path={row.destination} />,
    sortKey: (row) => row.destination,
  },
  { id: "from", title: "Source", cell: (row) => <Path path={row.source} />, sortKey: (row) => row.source },
  {
    id: "project",
    title: "Project",
    width: "22%",
    cell: (row) => <ProjectName step={row} />,
    sortKey: (row) => fileName(row.project),
  },
  {
    id: "kind",
    title: "How",
    width: "110px",
    cell: (row) => <NodeLink id={row.id}>{row.kind.replace("-", " ")}</NodeLink>,
    sortKey: (row) => row.kind,
  },
];

const keyOf = (row: FileCopy) => `${row.id} ${row.destination}`;

export function CopiesTab() {
  const { copies: filter = "", origin } = useLog().place.params;
  const words = filter.split(/\s+/).filter(Boolean);
  const query = useQuery((api) => api.outputs.copies({ words }, mostRows), [words]);
  const { data } = query;
  if (!data) return <Awaited query={query} doing="Finding the copies…" />;
  const chosen = data.copies.find((row) => row.destination === origin);
  const cut = data.total > data.copies.length ? `The first ${formatCount(data.copies.length)} of ` : "";
  return (
    <div className="pane">
      <div className="toolbar">
        <FilterBox
          className="outputs-filter"
          label="Filter the copies"
          placeholder="Filter by path"
          value={filter}
          onChange={(text) => setParam("copies", text || null)}
        />
        <span className="quiet grow ellipsis" role="status">
          {cut + formatCount(data.total)} {data.total === 1 ? "copy" : "copies"}. Choose one to see where it
          came from.
        </span>
      </div>
      <div className="tab-content">
        {data.total === 0 ? (
          <NoCopies filter={filter.trim()} />
        ) : (
          <SortableTable
            label="Copies"
            columns={columns}
            rows={data.copies}
            rowKey={keyOf}
            selectedKey={chosen && keyOf(chosen)}
            onActivate={(row) => showOrigin(row.destination)}
          />
        )}
      </div>
      {origin && <Origin path={origin} />}
    </div>
  );
}

function NoCopies({ filter }: { filter: string }) {
  return filter ? (
    <EmptyState icon={Files} title="No copy matches">
      <LinkButton onClick={() => showOrigin(filter)}>Find out why it was not copied</LinkButton>
    </EmptyState>
  ) : (
    <EmptyState icon={Files} title="The log records no copies">
      <p>No Copy or Robocopy task ran. What a script copies is not logged.</p>
    </EmptyState>
  );
}
