import "./list.css";
import { useVirtualizer } from "@tanstack/react-virtual";
import {
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  type CSSProperties,
  type HTMLAttributes,
  type ReactNode,
  type Ref,
} from "react";
import { useRowScroll } from "./useRowScroll.ts";

export interface RowRange {
  start: number;
  count: number;
}

export interface ListWindow<Row> {
  total: number;
  start: number;
  rows: Row[];
}

export interface ListHandle {
  scrollToRow(index: number): void;
  focus(): void;
  /** How many whole rows are on screen. */
  pageSize(): number;
}

interface Props<Row> extends HTMLAttributes<HTMLDivElement> {
  ref?: Ref<ListHandle>;
  /** The rows at hand. They stay on screen until those for the new range arrive. */
  window: ListWindow<Row>;
  /** Asks for other rows. Leave it out when `window` holds them all. */
  onRangeChange?(range: RowRange): void;
  /** Returns an element with a key, the class `list-row` and the given style. */
  renderRow(row: Row, index: number, style: CSSProperties): ReactNode;
  rowHeight?: number;
  initialTop?: number;
  onTopChange?(top: number): void;
}

/** Ranges begin at multiples of this and reach as far past both edges, so most scrolling needs no request. */
const block = 32;

export function rangeAround(top: number, visibleRows = 2 * block): RowRange {
  const start = Math.max(0, Math.floor(top / block) - 1) * block;
  return { start, count: (Math.ceil(visibleRows / block) + 3) * block };
}

/** A list that has shrunk can leave the range beyond its end, where it would go blank for a moment. */
export async function fetchWindow<Window extends ListWindow<unknown>>(
  fetchRows: (start: number, count: number) => Promise<Window>,
  { start, count }: RowRange,
): Promise<Window> {
  const window = await fetchRows(start, count);
  const isPastEnd = start > 0 && window.rows.length === 0;
  return isPastEnd ? fetchRows(Math.max(0, window.total - count), count) : window;
}

/** A list of any number of equally tall rows. The caller supplies the role and the keys. */
export function HugeList<Row>(props: Props<Row>) {
  const {
    ref,
    window,
    onRangeChange,
    renderRow,
    rowHeight = 22,
    initialTop = 0,
    onTopChange,
    ...rest
  } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const scroll = useRowScroll(scroller, { total: window.total, rowHeight, initialTop });
  const { top, visibleRows } = scroll;

  useImperativeHandle(ref, () => ({
    scrollToRow: scroll.scrollToRow,
    focus: () => scroller.current?.focus(),
    pageSize: () => Math.max(1, Math.floor(visibleRows)),
  }));

  const { start, count } = rangeAround(top, visibleRows);
  const isEmpty = window.total === 0;
  const reportRange = useEffectEvent((range: RowRange) => onRangeChange?.(range));
  const reportTop = useEffectEvent((row: number) => onTopChange?.(row));
  useEffect(() => {
    if (!isEmpty) reportRange({ start, count });
  }, [start, count, isEmpty]);
  useEffect(() => {
    if (!isEmpty) reportTop(top);
  }, [top, isEmpty]);

  const topInWindow = Math.max(0, Math.min(top - window.start, window.rows.length - visibleRows));
  const offset = Math.round(topInWindow * rowHeight);
  const items = useVisibleItems(scroller, window.rows.length, rowHeight, offset);

  return (
    <div ref={scroller} className="list" tabIndex={0} onScroll={scroll.onScroll} {...rest}>
      <div className="list-spacer" style={{ height: scroll.spacerHeight }}>
        <div className="list-viewport" style={{ height: scroll.height }}>
          {items.map(({ index, start: y }) =>
            renderRow(window.rows[index]!, window.start + index, { top: y - offset, height: rowHeight }),
          )}
        </div>
      </div>
    </div>
  );
}

/** The virtualizer measures every row it knows of, so it is told only of the window, and our offset in it. */
function useVisibleItems(
  scroller: { current: HTMLElement | null },
  count: number,
  rowHeight: number,
  offset: number,
) {
  const reportOffset = useRef<(offset: number, isScrolling: boolean) => void>(null);
  // oxlint-disable-next-line react/incompatible-library -- only its items leave this hook, never its functions
  const virtualizer = useVirtualizer({
    count,
    overscan: 0,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    observeElementOffset: (_, report) => {
      reportOffset.current = report;
    },
    scrollToFn: () => {},
  });
  useLayoutEffect(() => reportOffset.current?.(offset, false), [offset, count]);
  return virtualizer.getVirtualItems();
}

/** The row that a navigation key leads to, or null for any other key. */
export function rowAfterKey(key: string, index: number, total: number, pageSize: number): number | null {
  const targets: Record<string, number | undefined> = {
    ArrowUp: index - 1,
    ArrowDown: index + 1,
    PageUp: index - pageSize,
    PageDown: index + pageSize,
    Home: 0,
    End: total - 1,
  };
  const target = targets[key];
  return target === undefined ? null : Math.max(0, Math.min(target, total - 1));
}
