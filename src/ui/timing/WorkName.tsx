import type { SpanDetails, Work } from "../../viewer/types/timing.ts";
import { fileName, formatDuration } from "../text/format.ts";
import { Badge } from "../widgets/Badge.tsx";
import { LogText } from "../widgets/LogText.tsx";

/** The innermost name, then quietly the project. */
export function WorkName({ work, showsTarget }: { work: Work; showsTarget?: boolean }) {
  const project = fileName(work.project);
  const name = work.task ?? work.target ?? (work.kind === "evaluation" ? "Evaluation" : undefined);
  const around = showsTarget && work.task && work.target ? `${project} › ${work.target}` : project;
  return (
    <span className="work-name" title={work.project}>
      <LogText text={name ?? project} />{" "}
      {name && (
        <span className="quiet">
          <LogText text={around} />
        </span>
      )}{" "}
      {work.framework && (
        <Badge>
          <LogText text={work.framework} />
        </Badge>
      )}{" "}
      {work.restore && <Badge>restore</Badge>}
    </span>
  );
}

export function SpanTimes({ details: { from, to, selfMs, failed, unfinished } }: { details: SpanDetails }) {
  return (
    <span className="span-times">
      {formatDuration(to - from)}{" "}
      <span className="quiet">
        · self {formatDuration(selfMs)} · from {formatDuration(from)}
      </span>{" "}
      {failed && <Badge tone="error">failed</Badge>} {unfinished && <Badge tone="warning">unfinished</Badge>}
    </span>
  );
}

interface TimeBarProps {
  ms: number;
  longestMs: number;
  format?(ms: number): string;
}

/** A time with a bar for its share of the longest. */
export function TimeBar({ ms, longestMs, format = formatShortTime }: TimeBarProps) {
  return (
    <span className="time-bar">
      <span>
        <span style={{ width: `${(100 * ms) / longestMs || 0}%` }} />
      </span>
      {format(ms)}
    </span>
  );
}

/** Tables have many rows under a millisecond, which would all read "0 ms". */
export function formatShortTime(ms: number): string {
  return ms > 0 && ms < 9.995 ? `${ms.toFixed(2)} ms` : formatDuration(ms);
}
