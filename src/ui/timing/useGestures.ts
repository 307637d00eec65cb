/** Turns wheel, mouse and touch input on the lanes into changes of the view. */

import { useEffect, useEffectEvent, useRef, type PointerEvent, type RefObject } from "react";
import { plotWidth, RULER, shareAt } from "./geometry.ts";
import { panned, zoomed } from "./ranges.ts";
import type { ChangeView } from "./useView.ts";

export interface Point {
  x: number;
  y: number;
}

interface Handlers {
  width: number;
  changeView: ChangeView;
  onHover(point: Point | undefined): void;
  onTap(point: Point): void;
  /** Between two x positions. */
  onRange(from: number, to: number, isDone: boolean): void;
}

const DRAG_PX = 4;
const LINE_PX = 30;
const ZOOM_PER_PX = 0.002;
/** A pinch on a trackpad arrives as a wheel with Ctrl, in much smaller steps. */
const PINCH_ZOOM_PER_PX = 0.01;

export function pointIn(element: Element, event: { clientX: number; clientY: number }): Point {
  const { left, top } = element.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** `scroller` is the element that scrolls through the lanes. Returns the props for the element over them. */
export function useGestures(scroller: RefObject<HTMLElement | null>, handlers: Handlers) {
  const { width, changeView, onHover, onTap, onRange } = handlers;
  const pointers = useRef(new Map<number, Point>());
  const gesture = useRef({ origin: { x: 0, y: 0 }, selects: false, hasMoved: false });
  const pan = (px: number) => changeView((view) => panned(view, px / plotWidth(width)));
  const zoom = (factor: number, x: number) => changeView((view) => zoomed(view, factor, shareAt(x, width)));

  const onWheel = useEffectEvent((event: WheelEvent) => {
    const { x } = pointIn(scroller.current!, event);
    // Over the lanes' titles the wheel scrolls, as it does anywhere else.
    if (shareAt(x, width) === 0 && !event.ctrlKey) return;
    event.preventDefault();
    onHover(undefined);
    const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PX;
    const [dx, dy] = [event.deltaX * scale, event.deltaY * scale];
    if (event.shiftKey || Math.abs(dx) > Math.abs(dy)) return pan(dx || dy);
    const exponent = dy * (event.ctrlKey ? PINCH_ZOOM_PER_PX : ZOOM_PER_PX);
    zoom(Math.exp(Math.max(-0.5, Math.min(0.5, exponent))), x);
  });

  // React's own wheel listener is passive, and could not keep the page from zooming.
  useEffect(() => {
    const stop = new AbortController();
    scroller.current?.addEventListener("wheel", (event) => onWheel(event), {
      passive: false,
      signal: stop.signal,
    });
    return () => stop.abort();
  }, [scroller]);

  function onPointerDown(event: PointerEvent) {
    if (event.button !== 0) return;
    const point = pointIn(event.currentTarget, event);
    event.currentTarget.setPointerCapture(event.pointerId);
    pointers.current.set(event.pointerId, point);
    const isPinch = pointers.current.size > 1;
    gesture.current = {
      origin: point,
      selects: !isPinch && (event.shiftKey || point.y < RULER),
      hasMoved: isPinch,
    };
  }

  function onPointerMove(event: PointerEvent) {
    const point = pointIn(event.currentTarget, event);
    const last = pointers.current.get(event.pointerId);
    if (!last) return onHover(point);
    const { origin, selects } = gesture.current;
    gesture.current.hasMoved ||= Math.hypot(point.x - origin.x, point.y - origin.y) > DRAG_PX;
    if (!gesture.current.hasMoved) return;
    onHover(undefined);
    pointers.current.set(event.pointerId, point);
    const other = [...pointers.current.values()].find((each) => each !== point);
    if (other) {
      const spread = (finger: Point) => Math.max(DRAG_PX, Math.abs(finger.x - other.x));
      zoom(spread(last) / spread(point), other.x);
    } else if (selects) onRange(origin.x, point.x, false);
    else {
      pan(last.x - point.x);
      scroller.current?.scrollBy(0, last.y - point.y);
    }
  }

  function onPointerUp(event: PointerEvent) {
    if (!pointers.current.delete(event.pointerId)) return;
    const point = pointIn(event.currentTarget, event);
    const { origin, selects, hasMoved } = gesture.current;
    if (selects && hasMoved) onRange(origin.x, point.x, true);
    else if (!hasMoved && event.type === "pointerup") onTap(point);
  }

  return {
    onPointerDown,
    onPointerMove,
    onPointerUp,
    onPointerCancel: onPointerUp,
    onPointerLeave: () => onHover(undefined),
  };
}
