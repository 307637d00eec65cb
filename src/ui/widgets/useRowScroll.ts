import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState, type RefObject } from "react";

/** Browsers cap an element's height at 17 to 33 million pixels, and lose precision well before. */
const maxSpacerPx = 4_000_000;

interface Options {
  total: number;
  rowHeight: number;
  initialTop: number;
}

/**
 * Keeps the position of a list as a row index, from which the scrollbar follows. While all rows fit in
 * the spacer this is ordinary scrolling; beyond that the thumb maps proportionally and the wheel is
 * handled here, because one pixel of scrolling would skip rows.
 */
export function useRowScroll(
  scroller: RefObject<HTMLElement | null>,
  { total, rowHeight, initialTop }: Options,
) {
  const [wantedTop, setTop] = useState(initialTop);
  const [height, setHeight] = useState(0);
  const knownScrollTop = useRef(0);

  const visibleRows = height / rowHeight;
  const maxTop = Math.max(0, total - visibleRows);
  const clamp = (row: number) => Math.max(0, Math.min(row, maxTop));
  const top = clamp(wantedTop);
  const spacerHeight = Math.min(total * rowHeight, maxSpacerPx);
  const scrollRange = Math.max(0, spacerHeight - height);
  const isCapped = total * rowHeight > maxSpacerPx;

  useLayoutEffect(() => {
    const element = scroller.current!;
    const observer = new ResizeObserver(() => setHeight(element.clientHeight));
    observer.observe(element);
    // oxlint-disable-next-line react/set-state-in-effect -- the first scroll can come before the observer reports
    setHeight(element.clientHeight);
    return () => observer.disconnect();
  }, [scroller]);

  useLayoutEffect(() => {
    const element = scroller.current!;
    const scrollTop = maxTop === 0 ? 0 : (top / maxTop) * scrollRange;
    // Writing back a position that came from the scrollbar would interrupt smooth scrolling.
    if (Math.abs(scrollTop - knownScrollTop.current) < 1) return;
    element.scrollTo({ top: scrollTop });
    knownScrollTop.current = element.scrollTop;
  }, [scroller, top, maxTop, scrollRange]);

  function onScroll() {
    const { scrollTop } = scroller.current!;
    if (scrollTop === knownScrollTop.current || scrollRange === 0) return;
    knownScrollTop.current = scrollTop;
    // At fractional zoom the browser stops just short of the end.
    setTop(scrollRange - scrollTop < 1 ? maxTop : (scrollTop / scrollRange) * maxTop);
  }

  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (event.ctrlKey) return;
    event.preventDefault();
    const rowsPerUnit = [1 / rowHeight, 1, visibleRows][event.deltaMode] ?? 1;
    setTop((previous) => clamp(clamp(previous) + event.deltaY * rowsPerUnit));
  });

  useEffect(() => {
    if (!isCapped) return undefined;
    const element = scroller.current!;
    const listener = (event: WheelEvent) => onWheel(event);
    element.addEventListener("wheel", listener, { passive: false });
    return () => element.removeEventListener("wheel", listener);
  }, [scroller, isCapped]);

  /** A nearby row is brought to the edge, a distant one to the middle. It may lie beyond `total` for now. */
  function scrollToRow(index: number) {
    setTop((previous) => {
      const from = total === 0 ? previous : clamp(previous);
      const nearest = Math.min(index, Math.max(from, index + 1 - visibleRows));
      const isNear = Math.abs(nearest - from) <= 2;
      return isNear ? nearest : Math.max(0, index - Math.floor(visibleRows / 2));
    });
  }

  return { top, height, visibleRows, spacerHeight, onScroll, scrollToRow };
}
