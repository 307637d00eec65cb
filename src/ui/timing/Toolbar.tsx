import { Maximize, Route, ZoomIn, ZoomOut } from "lucide-react";
import type { CSSProperties } from "react";
import type { TimeRange } from "../../viewer/types/timing.ts";
import { setParam } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { formatDuration } from "../text/format.ts";
import { Button, IconButton } from "../widgets/Button.tsx";
import type { Palette } from "./Canvas.tsx";
import { params } from "./ranges.ts";

interface Props {
  view: TimeRange;
  hasHits: boolean;
  onZoomIn(): void;
  onZoomOut(): void;
  onFit(): void;
}

export function Toolbar({ view, hasHits, onZoomIn, onZoomOut, onFit }: Props) {
  const { place, status } = useLog();
  const highlights = params.highlight in place.params;
  return (
    <div className="toolbar timeline-toolbar">
      <IconButton icon={ZoomIn} label="Zoom in (W)" onClick={onZoomIn} />
      <IconButton icon={ZoomOut} label="Zoom out (S)" onClick={onZoomOut} />
      <IconButton icon={Maximize} label="Show the whole build (0)" onClick={onFit} />
      <span className="quiet grow ellipsis timeline-view">
        {formatDuration(view.from)} to {formatDuration(view.to)}
      </span>
      <ul className="timeline-legend" aria-label="Legend">
        <Key colour="evaluation" text="Evaluation" />
        <Key colour="project" text="Project" />
        <Key colour="target" text="Target" />
        <Key colour="task" text="Task" />
        <Key colour="accent" text="Critical path" />
        <Key colour="wait" text="Held its node" />
        {status.succeeded !== true && <Key colour="failed" text="Failed" />}
        {hasHits && <Key colour="hit" text="Search hit" />}
      </ul>
      <Button
        icon={Route}
        aria-pressed={highlights}
        onClick={() => setParam(params.highlight, highlights ? null : "1")}
      >
        Highlight path
      </Button>
    </div>
  );
}

function Key({ colour, text }: { colour: keyof Palette; text: string }) {
  return <li style={{ "--colour": `var(--chart-${colour})` } as CSSProperties}>{text}</li>;
}
