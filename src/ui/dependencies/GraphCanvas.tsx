import { Maximize, ZoomIn, ZoomOut } from "lucide-react";
import { memo, useEffect, useEffectEvent, useRef, type KeyboardEvent, type MouseEvent } from "react";
import type { GraphDrawing, GraphEdge, GraphVertex } from "../../viewer/types/dependencies.ts";
import { showNode } from "../state/navigation.ts";
import { visibleText } from "../text/visible.ts";
import { IconButton } from "../widgets/Button.tsx";
import { readableScale, useCamera } from "./useCamera.ts";

interface Props {
  drawing: GraphDrawing;
  /** -1 for none. */
  selected: number;
  onSelect(key: string | null): void;
  /** Another drawing is on its way. */
  isStale: boolean;
}

const zoomStep = 1.4;
const panStepPx = 80;

/** Where to start in a graph that is too large to read whole: atop the critical path, or else atop what ran. */
function startOf({ vertices }: GraphDrawing): number {
  const tierOf = ({ criticalMs, idle }: GraphVertex) => Number(criticalMs > 0) + Number(!idle);
  const ranks = vertices.map((vertex) => tierOf(vertex) * vertices.length + vertex.height);
  return ranks.reduce((best, rank, i) => (rank > ranks[best]! ? i : best), 0);
}

export function GraphCanvas({ drawing, selected, onSelect, isStale }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const whole = { x: 0, y: 0, width: drawing.width, height: drawing.height };
  const { camera, pan, zoom, centre, scaleToFit, reveal, dragHandlers } = useCamera(frame, whole);
  const fit = () => centre(whole, scaleToFit());
  const shown = useRef<GraphDrawing>(null);

  const aim = useEffectEvent(() => {
    const box = drawing.boxes[selected];
    if (shown.current === drawing) return box && reveal(box);
    shown.current = drawing;
    if (scaleToFit() >= readableScale) fit();
    else centre(box ?? drawing.boxes[startOf(drawing)]!, readableScale);
  });
  useEffect(() => {
    // The pane knows its size only after the first frame.
    const request = requestAnimationFrame(() => aim());
    return () => cancelAnimationFrame(request);
  }, [drawing, selected]);

  const keys: Record<string, (() => void) | undefined> = {
    ArrowLeft: () => pan(panStepPx, 0),
    ArrowRight: () => pan(-panStepPx, 0),
    ArrowUp: () => pan(0, panStepPx),
    ArrowDown: () => pan(0, -panStepPx),
    "+": () => zoom(zoomStep),
    "=": () => zoom(zoomStep),
    "-": () => zoom(1 / zoomStep),
    "0": fit,
    Escape: () => onSelect(null),
  };

  function onKeyDown(event: KeyboardEvent) {
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : keys[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  function withVertex(event: MouseEvent, action: (vertex: GraphVertex) => void) {
    const index = (event.target as Element).closest("[data-vertex]")?.getAttribute("data-vertex");
    if (index) action(drawing.vertices[Number(index)]!);
  }

  return (
    <div className="graph" aria-busy={isStale}>
      <div
        ref={frame}
        className="graph-frame"
        role="application"
        aria-label="Graph. Arrow keys move it, plus and minus zoom, and 0 fits it. The list beside it selects."
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClick={(event) => withVertex(event, ({ key }) => onSelect(key))}
        onDoubleClick={(event) => withVertex(event, ({ id }) => id && showNode(id))}
        {...dragHandlers}
      >
        <svg aria-hidden>
          <marker
            id="graph-arrow"
            markerUnits="userSpaceOnUse"
            markerWidth="7"
            markerHeight="6"
            refX="7"
            refY="3"
            orient="auto"
          >
            <path d="M0 0L7 3L0 6z" />
          </marker>
          <g transform={`translate(${camera.x} ${camera.y}) scale(${camera.scale})`}>
            <Shapes drawing={drawing} selected={selected} />
          </g>
        </svg>
      </div>
      <div className="graph-zoom">
        <IconButton icon={ZoomIn} label="Zoom in" onClick={() => zoom(zoomStep)} />
        <IconButton icon={ZoomOut} label="Zoom out" onClick={() => zoom(1 / zoomStep)} />
        <IconButton icon={Maximize} label="Fit the whole graph" onClick={fit} />
      </div>
    </div>
  );
}

function toneOf(part: GraphVertex | GraphEdge): string | undefined {
  if (part.cycle) return "cycle";
  return ("critical" in part ? part.critical : part.criticalMs > 0) ? "critical" : undefined;
}

/** Apart from the camera, so that moving it draws none of this again. */
const Shapes = memo(function Shapes({ drawing, selected }: Pick<Props, "drawing" | "selected">) {
  const { vertices, edges, boxes, paths } = drawing;
  const isNear = ({ from, to }: GraphEdge) => from === selected || to === selected;
  const neighbours = new Set(edges.filter(isNear).flatMap(({ from, to }) => [from, to]));
  return (
    <g data-has-selection={selected >= 0}>
      {edges.map(
        (edge, i) =>
          paths[i] && (
            <path
              key={i}
              className="graph-edge"
              d={paths[i]}
              data-tone={toneOf(edge)}
              data-near={isNear(edge)}
              data-transitive={edge.transitive}
            />
          ),
      )}
      {boxes.map((box, i) => (
        <g
          key={i}
          className="graph-vertex"
          transform={`translate(${box.x} ${box.y})`}
          data-vertex={i}
          data-tone={toneOf(vertices[i]!)}
          data-idle={vertices[i]!.idle}
          data-near={neighbours.has(i)}
          data-selected={i === selected}
        >
          <title>{visibleText(`${vertices[i]!.label}\n${vertices[i]!.detail}`.trim())}</title>
          <rect width={box.width} height={box.height} rx={5} />
          <text x={box.width / 2} y={box.height / 2}>
            {visibleText(box.text)}
          </text>
        </g>
      ))}
    </g>
  );
});
