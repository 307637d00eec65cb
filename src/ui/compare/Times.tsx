import type { TimeChange, TimeComparison, TimeKind } from "../../viewer/types/compare.ts";
import { useLog } from "../state/useLog.ts";
import { formatDuration } from "../text/format.ts";
import { LogText } from "../widgets/LogText.tsx";
import { SortableTable, type Column } from "../widgets/SortableTable.tsx";
import { params } from "./pair.ts";
import { SideLinks } from "./SideLinks.tsx";

const kinds: [TimeKind, string][] = [
  ["projects", "Project"],
  ["targets", "Target"],
  ["tasks", "Task"],
];

function Change({ ms }: { ms: number }) {
  if (ms === 0) return "the same";
  return (
    <span className={ms > 0 ? "tone-error" : "tone-success"}>
      {ms > 0 ? "+" : "−"}
      {formatDuration(Math.abs(ms))}
    </span>
  );
}

function timeColumn(title: string, msOf: (row: TimeChange) => number): Column<TimeChange> {
  return {
    id: title,
    title,
    numeric: true,
    width: "100px",
    sortKey: msOf,
    cell: (row) => formatDuration(msOf(row)),
  };
}

const changeOf = ({ beforeMs, afterMs }: TimeChange) => afterMs - beforeMs;
const figures: Column<TimeChange>[] = [
  timeColumn("Before", (row) => row.beforeMs),
  timeColumn("After", (row) => row.afterMs),
  { ...timeColumn("Change", changeOf), cell: (row) => <Change ms={changeOf(row)} /> },
  {
    id: "links",
    title: "Longest run",
    width: "110px",
    cell: (row) => <SideLinks name={row.name} links={row.links} />,
  },
];

function columnsOf(title: string): Column<TimeChange>[] {
  return [
    { id: "name", title, sortKey: ({ name }) => name, cell: ({ name }) => <LogText text={name} /> },
    ...figures,
  ];
}

export function Times({ time }: { time: TimeComparison }) {
  const words = (useLog().place.params[params.filter] ?? "").toLowerCase().split(/\s+/);
  const isWanted = ({ name }: TimeChange) => words.every((word) => name.toLowerCase().includes(word));
  return (
    <div className="compare-page">
      <p>
        The build took {formatDuration(time.beforeMs)} before and {formatDuration(time.afterMs)} after:{" "}
        <Change ms={time.afterMs - time.beforeMs} />.{" "}
        <span className="quiet">The tables show self time, without waiting for other projects.</span>
      </p>
      {kinds.map(([kind, title]) => {
        const rows = time[kind].filter(isWanted);
        const label = `Time by ${title.toLowerCase()}`;
        if (rows.length === 0) return null;
        return (
          <section key={kind}>
            <h2>{label}</h2>
            <SortableTable
              label={label}
              columns={columnsOf(title)}
              rows={rows}
              rowKey={({ name }) => name}
              pageSize={10}
            />
          </section>
        );
      })}
    </div>
  );
}
