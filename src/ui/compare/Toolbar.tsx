import { ArrowLeftRight } from "lucide-react";
import { setParam } from "../state/navigation.ts";
import { useStore } from "../state/store.ts";
import { useLog } from "../state/useLog.ts";
import { IconButton } from "../widgets/Button.tsx";
import { FilterBox } from "../widgets/FilterBox.tsx";
import { labelOf } from "./logs.ts";
import { choosePair, params, sideTitles, usePair, type Side } from "./pair.ts";

export function Toolbar({ exact }: { exact: boolean }) {
  const { before, after } = usePair();
  const logs = useStore((state) => state.logs);
  const filter = useLog().place.params[params.filter] ?? "";
  return (
    <div className="toolbar compare-toolbar">
      <LogChoice side="before" />
      <IconButton
        icon={ArrowLeftRight}
        label="Swap the logs"
        onClick={() => choosePair({ before: after, after: before }, logs)}
      />
      <LogChoice side="after" />
      <FilterBox
        className="compare-filter"
        label="Filter the comparison"
        placeholder="Filter"
        value={filter}
        onChange={(text) => setParam(params.filter, text || null)}
      />
      <label title="Also show folders, separators, ids, timestamps and order, which are otherwise left out">
        <input type="checkbox" checked={exact} onChange={() => setParam(params.exact, exact ? null : "1")} />
        Show folders, ids and order
      </label>
    </div>
  );
}

function LogChoice({ side }: { side: Side }) {
  const pair = usePair();
  const logs = useStore((state) => state.logs);
  return (
    <label>
      <span className="quiet">{sideTitles[side]}</span>
      <select
        className="text-input"
        value={logs.indexOf(pair[side])}
        onChange={(event) => choosePair({ ...pair, [side]: logs[Number(event.target.value)] }, logs)}
      >
        {logs.map((log, index) => (
          <option key={log.id} value={index}>
            {labelOf(log, logs)}
          </option>
        ))}
      </select>
    </label>
  );
}
