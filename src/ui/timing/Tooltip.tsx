import { useLayoutEffect, useRef, type RefObject } from "react";
import { createPortal } from "react-dom";
import type { SpanDetails } from "../../viewer/types/timing.ts";
import type { Point } from "./useGestures.ts";
import { SpanTimes, WorkName } from "./WorkName.tsx";

interface Props {
  details: SpanDetails;
  /** The element that `point` is measured in. */
  anchor: RefObject<HTMLElement | null>;
  point: Point;
}

const OFFSET = 14;

export function Tooltip({ details, anchor, point }: Props) {
  const ref = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const [tip, box] = [ref.current, anchor.current?.getBoundingClientRect()];
    if (!tip || !box) return;
    const x = Math.min(box.left + point.x + OFFSET, innerWidth - tip.offsetWidth - OFFSET);
    tip.style.translate = `${Math.round(x)}px ${Math.round(box.top + point.y + OFFSET)}px`;
  });

  return createPortal(
    <div ref={ref} className="timeline-tooltip" role="tooltip">
      <WorkName work={details.work} showsTarget />
      <SpanTimes details={details} />
    </div>,
    document.body,
  );
}
