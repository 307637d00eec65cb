import { ChevronDown, ChevronUp, Download, ListTree } from "lucide-react";
import { useState } from "react";
import type { SearchSummary } from "../../viewer/types/index.ts";
import { setParam } from "../state/navigation.ts";
import type { OpenLog } from "../state/store.ts";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { formatCount, formatDuration, plural } from "../text/format.ts";
import { IconButton, LinkButton } from "../widgets/Button.tsx";
import { ExportDialog } from "./ExportDialog.tsx";
import { cancelSearch, useSearch } from "./state.ts";
import { stepHit } from "./steps.ts";

/** Hits sorted by time rarely share an owner with their neighbours, so they are flat unless the user says so. */
export function isGrouped({ place }: OpenLog, { isReport, measures }: SearchSummary): boolean {
  const { group } = place.params;
  return !isReport && (group === undefined ? measures.length === 0 : group === "1");
}

export function ResultsBar() {
  const log = useLog();
  const { answer, phase, current } = useSearch(log.id);
  const summary = answer?.summary;
  return (
    <div className="search-bar" aria-busy={phase === "running"}>
      <span
        className="search-total"
        role="status"
        title={summary && `Searched in ${formatDuration(summary.elapsedMs)}`}
      >
        {summary && describeTotal(summary, current)}
      </span>
      {summary && summary.total > 0 && <Actions summary={summary} />}
      {phase === "running" && (
        <span className="search-progress">
          <progress aria-label="Searching" />
          <LinkButton onClick={() => cancelSearch(log).catch(toastError)}>Cancel</LinkButton>
        </span>
      )}
    </div>
  );
}

function describeTotal({ total, isReport, totalDurationMs }: SearchSummary, current: number): string {
  if (total === 0) return "No results";
  const place = current >= 0 ? `${formatCount(current + 1)} of ` : "";
  const time = totalDurationMs === undefined ? "" : ` · ${formatDuration(totalDurationMs)} in total`;
  return place + plural(total, isReport ? "row" : "result") + time;
}

function Actions({ summary }: { summary: SearchSummary }) {
  const log = useLog();
  const [isExporting, setExporting] = useState(false);
  const grouped = isGrouped(log, summary);
  const step = (by: number) => stepHit(log, by).catch(toastError);
  return (
    <span className="search-actions">
      <IconButton icon={ChevronUp} label="Previous result (Shift+F3)" onClick={() => step(-1)} />
      <IconButton icon={ChevronDown} label="Next result (F3)" onClick={() => step(1)} />
      <IconButton
        icon={ListTree}
        label="Group by project, target and task"
        aria-pressed={grouped}
        disabled={summary.isReport}
        onClick={() => setParam("group", grouped ? "0" : "1")}
      />
      <IconButton
        icon={Download}
        label="Export the results"
        disabled={log.status.phase === "loading"}
        onClick={() => setExporting(true)}
      />
      {isExporting && <ExportDialog total={summary.total} onClose={() => setExporting(false)} />}
    </span>
  );
}
