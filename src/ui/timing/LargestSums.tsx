import { Fragment } from "react";
import type { TableName } from "../../viewer/types/timing.ts";
import { setParam, showView } from "../state/navigation.ts";
import { useQuery } from "../state/useQuery.ts";
import type { LogApi } from "../state/worker.ts";
import { formatCount, formatDuration } from "../text/format.ts";
import { LinkButton } from "../widgets/Button.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { params } from "./ranges.ts";

const SHOWN = 3;

interface Sum {
  name: string;
  ms: number;
  count: number;
  table: TableName;
}

async function largestSums(api: LogApi): Promise<Sum[]> {
  const tasks = await api.timing.table("tasks", SHOWN);
  const evaluations = await api.timing.table("evaluations");
  const count = evaluations.rows.reduce((sum, row) => sum + row.count, 0);
  const sums: Sum[] = [
    { name: "Evaluation", ms: evaluations.totalMs, count, table: "evaluations" },
    ...tasks.rows.map((row): Sum => ({ ...row, table: "tasks" })),
  ];
  return sums
    .filter(({ ms }) => ms > 0)
    .sort((a, b) => b.ms - a.ms)
    .slice(0, SHOWN);
}

function showTable(table: TableName): void {
  setParam(params.table, table);
  showView("timeline");
}

/** A build of hundreds of projects is slow through thousands of short steps, none of which stands out. */
export function LargestSums() {
  const { data: sums = [] } = useQuery(largestSums, []);
  if (sums.length === 0) return null;
  return (
    <p className="quiet">
      Over the whole build:{" "}
      {sums.map(({ name, ms, count, table }, index) => (
        <Fragment key={table + name}>
          {index > 0 && ", "}
          <LinkButton onClick={() => showTable(table)}>
            <LogText text={name} />
          </LinkButton>{" "}
          {formatDuration(ms)}
          {count > 1 && ` in ${formatCount(count)} runs`}
        </Fragment>
      ))}
      .
    </p>
  );
}
