import { useEffect, useRef, useState, type KeyboardEvent } from "react";
import type { SpanDetails, TimelineOutline, TimeRange } from "../../viewer/types/timing.ts";
import { useSearch } from "../search/state.ts";
import { keyOf } from "../shell/keys.ts";
import { selectNode, setParam, showNode } from "../state/navigation.ts";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import type { LogApi } from "../state/worker.ts";
import { showTime } from "./actions.ts";
import { useSize } from "../widgets/useSize.ts";
import { Canvas } from "./Canvas.tsx";
import { drawLanes } from "./draw.ts";
import { GUTTER, LANE, plotWidth, RULER, timeAt, tracksAt } from "./geometry.ts";
import {
  between,
  formatRange,
  lengthOf,
  panned,
  params,
  parseRange,
  rangeToFetch,
  zoomed,
} from "./ranges.ts";
import { Strip } from "./Strip.tsx";
import { Toolbar } from "./Toolbar.tsx";
import { Tooltip } from "./Tooltip.tsx";
import { pointIn, useGestures, type Point } from "./useGestures.ts";
import { useView } from "./useView.ts";

const REACH_PX = 4;
const zoomIn = (view: TimeRange) => zoomed(view, 1 / 1.5);
const zoomOut = (view: TimeRange) => zoomed(view, 1.5);
const left = (view: TimeRange) => panned(view, -0.15);
const right = (view: TimeRange) => panned(view, 0.15);
const whole = () => ({ from: 0, to: Infinity });

/** Letters go by their place on the keyboard, as in Perfetto, and the others by what they say. */
const moves: Partial<Record<string, (view: TimeRange) => TimeRange>> = {
  KeyW: zoomIn,
  KeyS: zoomOut,
  KeyA: left,
  KeyD: right,
  "+": zoomIn,
  "=": zoomIn,
  "-": zoomOut,
  ArrowLeft: left,
  ArrowRight: right,
  "0": whole,
};

interface Props {
  outline: TimelineOutline;
  selection: SpanDetails | null | undefined;
}

export function Chart({ outline, selection }: Props) {
  const { id: logId, api, place } = useLog();
  const scroller = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(scroller);
  const [view, changeView] = useView(outline.totalMs);
  const [scrollTop, setScrollTop] = useState(0);
  const [pointer, setPointer] = useState<Point>();
  const [draggedRange, setDraggedRange] = useState<TimeRange>();

  const request = {
    ...rangeToFetch(view),
    widthPx: 2 * plotWidth(width),
    firstLane: Math.floor(scrollTop / LANE),
    laneCount: Math.ceil(height / LANE) + 1,
  };
  const search = useSearch(logId).answer?.ticket;
  const { data: blocks } = useQuery((worker) => worker.timing.window(request), [request, search]);
  const { data: hovered } = useQuery((worker) => detailsAt(worker, pointer), [pointer]);

  async function detailsAt(worker: LogApi, point: Point | undefined): Promise<SpanDetails | null> {
    if (!point || point.y < RULER || point.x < GUTTER) return null;
    const { lane, tracks } = tracksAt(point.y - RULER + scrollTop);
    const time = timeAt(point.x, width, view);
    const reach = (REACH_PX * lengthOf(view)) / plotWidth(width);
    return worker.timing.detailsAt(lane, tracks, { from: time - reach, to: time + reach });
  }

  function actOn(point: Point, action: (id: string) => void) {
    detailsAt(api, point).then((found) => found && action(found.id), toastError);
  }

  const gestures = useGestures(scroller, {
    width,
    changeView,
    onHover: setPointer,
    onTap: (point) => (point.y < RULER ? setParam(params.range, null) : actOn(point, selectNode)),
    onRange(from, to, isDone) {
      const range = between(timeAt(from, width, view), timeAt(to, width, view));
      setDraggedRange(isDone ? undefined : range);
      if (isDone) sumUp(range);
    },
  });

  function onKeyDown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const move = moves[event.code] ?? moves[event.key];
    if (move) changeView(move);
    else if (event.key === "Enter" && place.selected) showNode(place.selected);
    else if (keyOf(event) === "f" && selection) showTime(selection);
    else if (keyOf(event) === "m") sumUp(view);
    else if (event.key === "Escape") setParam(params.range, null);
    else return;
    event.preventDefault();
  }

  const selectedLane = selection?.lane;
  useEffect(() => {
    const element = scroller.current;
    if (!element || selectedLane === undefined) return;
    const lowest = (selectedLane + 1) * LANE + RULER - element.clientHeight;
    element.scrollTop = Math.min(selectedLane * LANE, Math.max(lowest, element.scrollTop));
  }, [selectedLane]);

  const scene = {
    view,
    lanes: outline.lanes,
    blocks,
    scrollTop,
    selection,
    highlightsPath: params.highlight in place.params,
    range: draggedRange ?? parseRange(place.params[params.range]),
  };
  return (
    <>
      <Toolbar
        view={view}
        hasHits={blocks?.hasHits ?? false}
        onZoomIn={() => changeView(zoomIn)}
        onZoomOut={() => changeView(zoomOut)}
        onFit={() => changeView(whole)}
      />
      <Strip outline={outline} width={width} view={view} changeView={changeView} />
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- it takes keys of its own */}
      <div
        ref={scroller}
        className="timeline-lanes"
        role="application"
        aria-label="Timeline. W and S zoom, A and D pan, 0 shows all, M sums up what is in view."
        // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      >
        <div style={{ height: RULER + outline.lanes.length * LANE }}>
          <div
            className="timeline-surface"
            data-over={pointer && (pointer.y < RULER ? "ruler" : hovered && "block")}
            onDoubleClick={(event) => actOn(pointIn(event.currentTarget, event), showNode)}
            {...gestures}
          >
            <Canvas width={width} height={height} draw={(surface) => drawLanes(surface, scene)} />
            {pointer && hovered && <Tooltip details={hovered} anchor={scroller} point={pointer} />}
          </div>
        </div>
      </div>
    </>
  );
}

function sumUp(range: TimeRange): void {
  setParam(params.range, formatRange(range));
  setParam(params.table, "range");
}
