import { useMemo } from "react";
import type { GapReason, PathGap, PathStep, PathTotals } from "../../viewer/types/timing.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { formatDuration } from "../text/format.ts";
import { Awaited } from "../widgets/Awaited.tsx";
import { NodeLink } from "../widgets/NodeLink.tsx";
import { SortableTable, type Column } from "../widgets/SortableTable.tsx";
import { showTime } from "./actions.ts";
import { numberColumn, textColumn, timeColumn } from "./columns.tsx";
import { WorkName } from "./WorkName.tsx";

type Part = PathStep | PathGap;

const MAX_PARTS = 2000;

const gapTexts: Record<GapReason, string> = {
  startup: "Starting the build",
  "node-startup": "Starting a node",
  scheduling: "Scheduling",
  shutdown: "Ending the build",
};

function causeOf(part: Part): string {
  if ("reason" in part) return "Gap";
  return part.waitedFor === "node" ? `Held node ${part.node}` : "Dependency";
}

const leadingColumns: Column<Part>[] = [
  {
    id: "step",
    title: "Step",
    sortKey: (part) => ("id" in part ? (part.task ?? part.target ?? part.kind) : part.reason),
    cell: (part) =>
      "id" in part ? (
        <WorkName work={part} showsTarget />
      ) : (
        <span className="quiet">{gapTexts[part.reason]}</span>
      ),
  },
  textColumn("Waited for", causeOf, "112px"),
  numberColumn("Start", (part) => part.startMs, formatDuration),
];

const treeColumn: Column<Part> = {
  id: "tree",
  title: "Show",
  width: "60px",
  cell: (part) => "id" in part && <NodeLink id={part.id}>Tree</NodeLink>,
};

const keyOf = (part: Part) => `${part.startMs} ${part.ms}`;

function explain({ totalMs, dependencyMs, nodeWaitMs, gapMs }: PathTotals): string {
  const parts = [
    `${formatDuration(dependencyMs)} on the chain of dependencies`,
    nodeWaitMs > 0 && `${formatDuration(nodeWaitMs)} waiting for a node that other work held`,
    `${formatDuration(gapMs)} in gaps without logged work`,
  ];
  return `The build took ${formatDuration(totalMs)}. It spent ${parts.filter(Boolean).join(", ")}.`;
}

export function PathTable() {
  const { selected } = useLog().place;
  const query = useQuery((api) => api.timing.criticalPath(MAX_PARTS), []);
  const path = query.data;
  const parts = useMemo((): Part[] => (path ? [...path.steps, ...path.gaps] : []), [path]);
  const columns = useMemo(
    () => [
      ...leadingColumns,
      timeColumn<Part>("Time", Math.max(...parts.map((part) => part.ms))),
      treeColumn,
    ],
    [parts],
  );
  if (!path) return <Awaited query={query} doing="Adding up the times…" />;
  const selectedStep = path.steps.find((step) => step.id === selected);
  return (
    <>
      <p className="timing-note">
        {explain(path)} {parts.length === MAX_PARTS && "Only the longest steps are listed."}
      </p>
      <SortableTable
        label="Critical path"
        columns={columns}
        rows={parts}
        rowKey={keyOf}
        initialSort={{ column: "ms", descending: true }}
        selectedKey={selectedStep && keyOf(selectedStep)}
        onActivate={(part) =>
          showTime({ from: part.startMs, to: part.startMs + part.ms }, "id" in part ? part.id : undefined)
        }
      />
    </>
  );
}
