import { useRef, type PointerEvent } from "react";
import type { TimelineOutline, TimeRange } from "../../viewer/types/timing.ts";
import { Canvas } from "./Canvas.tsx";
import { drawStrip } from "./draw.ts";
import { timeAt } from "./geometry.ts";
import { between, lengthOf } from "./ranges.ts";
import { pointIn } from "./useGestures.ts";
import type { ChangeView } from "./useView.ts";

interface Props {
  outline: TimelineOutline;
  width: number;
  view: TimeRange;
  changeView: ChangeView;
}

const HEIGHT = 40;
/** A shorter drag is a click. */
const DRAG_SHARE = 0.004;

/** How many nodes were busy, over the whole build. Dragging moves the view, or draws a new one beside it. */
export function Strip({ outline, width, view, changeView }: Props) {
  const { totalMs } = outline;
  const drag = useRef<{ time: number; view: TimeRange }>(undefined);
  const timeOf = (event: PointerEvent) =>
    timeAt(pointIn(event.currentTarget, event).x, width, { from: 0, to: totalMs });
  const moveTo = (from: number) => changeView((now) => ({ from, to: from + lengthOf(now) }));

  function onPointerDown(event: PointerEvent) {
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = { time: timeOf(event), view };
  }

  function follow(event: PointerEvent) {
    if (!drag.current) return;
    const { time: origin, view: held } = drag.current;
    const time = timeOf(event);
    const holdsView = lengthOf(held) < totalMs && origin >= held.from && origin <= held.to;
    if (holdsView) moveTo(held.from + time - origin);
    else if (Math.abs(time - origin) > totalMs * DRAG_SHARE) changeView(() => between(origin, time));
    else if (event.type === "pointerup") moveTo(time - lengthOf(held) / 2);
  }

  return (
    <div
      className="timeline-strip"
      onPointerDown={onPointerDown}
      onPointerMove={follow}
      onPointerUp={follow}
      onLostPointerCapture={() => (drag.current = undefined)}
    >
      <Canvas width={width} height={HEIGHT} draw={(surface) => drawStrip(surface, outline, view)} />
    </div>
  );
}
