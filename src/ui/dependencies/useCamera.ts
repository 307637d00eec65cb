import { useEffect, useRef, useState, type PointerEvent, type RefObject } from "react";

export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

const smallestScale = 0.02;
const largestScale = 3;
/** Below this the labels cannot be read. */
export const readableScale = 0.85;
const dragThresholdPx = 4;

/** Pan and zoom over a drawing inside `frame`. The camera is where the drawing's origin is on screen. */
export function useCamera(frame: RefObject<HTMLElement | null>, whole: Area) {
  const [camera, setCamera] = useState({ x: 0, y: 0, scale: 1 });
  const press = useRef<{ x: number; y: number; isDragging: boolean }>(null);
  const size = () => ({ width: frame.current?.clientWidth ?? 0, height: frame.current?.clientHeight ?? 0 });

  function pan(dx: number, dy: number) {
    setCamera(({ x, y, scale }) => ({ x: x + dx, y: y + dy, scale }));
  }

  function zoom(factor: number) {
    setCamera((now) => zoomed(now, factor, size().width / 2, size().height / 2));
  }

  function centre({ x, y, width, height }: Area, scale: number) {
    setCamera({
      x: offsetFor((x + width / 2) * scale, whole.width * scale, size().width),
      y: offsetFor((y + height / 2) * scale, whole.height * scale, size().height),
      scale,
    });
  }

  const scaleToFit = () => Math.min(1.1, size().width / whole.width, size().height / whole.height);

  /** Brings an area on screen at a readable size, unless it already is. */
  function reveal(area: Area) {
    const left = camera.x + area.x * camera.scale;
    const top = camera.y + area.y * camera.scale;
    const fits =
      left + area.width * camera.scale <= size().width && top + area.height * camera.scale <= size().height;
    if (left < 0 || top < 0 || !fits || camera.scale < readableScale)
      centre(area, Math.max(camera.scale, readableScale));
  }

  useEffect(() => {
    const element = frame.current!;
    // React's wheel listeners are passive, and could not keep the page itself from zooming.
    function onWheel(event: WheelEvent) {
      event.preventDefault();
      const { left, top } = element.getBoundingClientRect();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 30;
      setCamera((now) => zoomed(now, 2 ** (-pixels / 400), event.clientX - left, event.clientY - top));
    }
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  }, [frame]);

  const dragHandlers = {
    onPointerDown({ clientX: x, clientY: y }: PointerEvent) {
      press.current = { x, y, isDragging: false };
    },
    onPointerMove(event: PointerEvent) {
      const from = press.current;
      if (!from || event.buttons !== 1) return;
      const [dx, dy] = [event.clientX - from.x, event.clientY - from.y];
      if (!from.isDragging && Math.hypot(dx, dy) < dragThresholdPx) return;
      // Capturing only now leaves a plain click to the vertex under it.
      event.currentTarget.setPointerCapture(event.pointerId);
      press.current = { x: event.clientX, y: event.clientY, isDragging: true };
      pan(dx, dy);
    },
  };

  return { camera, pan, zoom, centre, scaleToFit, reveal, dragHandlers };
}

function zoomed(now: { x: number; y: number; scale: number }, factor: number, atX: number, atY: number) {
  const scale = Math.min(largestScale, Math.max(smallestScale, now.scale * factor));
  const change = scale / now.scale;
  return { x: atX - (atX - now.x) * change, y: atY - (atY - now.y) * change, scale };
}

/** Along one axis: puts a point as near the middle as it can be without showing more than the drawing. */
function offsetFor(point: number, drawing: number, screen: number): number {
  if (drawing <= screen) return (screen - drawing) / 2;
  return Math.max(screen - drawing, Math.min(0, screen / 2 - point));
}
