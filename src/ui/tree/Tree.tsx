import { useEffect, useState, type KeyboardEvent, type MouseEvent, type RefObject } from "react";
import type { HitMark, RowWindow } from "../../viewer/types/index.ts";
import { useBookmarks } from "../search/bookmarks.ts";
import { useSearch } from "../search/state.ts";
import { withSelection } from "../state/selection.ts";
import { findLog, rootId } from "../state/store.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import type { LogApi } from "../state/worker.ts";
import { fetchWindow, HugeList, rangeAround, type ListHandle, type RowRange } from "../widgets/HugeList.tsx";
import type { Point } from "../widgets/Menu.tsx";
import { handleTreeKey } from "./keyboard.ts";
import { rowElementId, TreeRow } from "./TreeRow.tsx";
import { isMenuKey, pointBelowRow } from "./useNodeMenu.tsx";

interface Props {
  list: RefObject<ListHandle | null>;
  onMenu(at: Point): void;
}

type MarkedWindow = RowWindow & { marks: HitMark[] };

const noRows: MarkedWindow = { total: 0, start: 0, rows: [], marks: [] };

/** Where each log's tree was scrolled to, for coming back from another view. */
const lastTops = new WeakMap<LogApi, number>();

export function Tree({ list, onMenu }: Props) {
  const log = useLog();
  const selected = log.place.selected ?? rootId;
  const [initialTop] = useState(() => lastTops.get(log.api) ?? 0);
  const [range, setRange] = useState(() => rangeAround(initialTop));
  const { answer } = useSearch(log.id);
  const bookmarks = useBookmarks();
  const { data: window = noRows, error } = useQuery(
    (api) => fetchRows(api, range, answer !== undefined),
    [range, log.treeRevision, answer?.ticket],
  );
  const selectedRow = window.rows.find((row) => row.id === selected);
  const firstDepth = useFirstDepth(selectedRow?.depth);
  useFollowSelection(list);
  if (error) throw new Error(error);

  function onKeyDown(event: KeyboardEvent) {
    if (isMenuKey(event)) {
      event.preventDefault();
      onMenu(pointBelowRow(rowElementId(selected)));
    } else {
      handleTreeKey(event.nativeEvent, log, list.current?.pageSize() ?? 1);
    }
  }

  function onContextMenu(event: MouseEvent) {
    event.preventDefault();
    // The menu key also sends this event, to the tree itself.
    if (event.target !== event.currentTarget) onMenu({ x: event.clientX, y: event.clientY });
  }

  return (
    <HugeList
      ref={list}
      role="tree"
      aria-label="Build"
      aria-busy={window === noRows}
      aria-activedescendant={selectedRow && rowElementId(selected)}
      window={window}
      initialTop={initialTop}
      onTopChange={(top) => lastTops.set(log.api, top)}
      onRangeChange={setRange}
      onKeyDown={onKeyDown}
      onContextMenu={onContextMenu}
      renderRow={(row, index, style) => (
        <TreeRow
          key={row.id}
          row={row}
          isSelected={row.id === selected}
          mark={window.marks[index - window.start]}
          isBookmarked={bookmarks.includes(row.id)}
          firstDepth={firstDepth}
          style={style}
        />
      )}
    />
  );
}

async function fetchRows(api: LogApi, range: RowRange, hasSearch: boolean): Promise<MarkedWindow> {
  const window = await fetchWindow((start, count) => api.tree.rows(start, count), range);
  return { ...window, marks: hasSearch ? await api.search.marks(window.rows.map((row) => row.id)) : [] };
}

/** Reveals the selection and scrolls to it, whoever changed it. */
function useFollowSelection(list: Props["list"]): void {
  const { id, place, treeRevision, status } = useLog();

  useEffect(() => {
    const log = findLog(id);
    if (log && place.selected !== null) withSelection(log, ({ index }) => list.current?.scrollToRow(index));
  }, [list, id, place.selected, treeRevision, status.phase]);

  useEffect(() => {
    // After a link, the keys should go to the tree. Someone arrowing along the tabs keeps the focus.
    if (document.activeElement === document.body) list.current?.focus();
  }, [list, place.selected]);
}

const levelsAboveSelection = 12;
const levelsPerShift = 6;

/**
 * The depth that is drawn without indentation. Projects nest hundreds of levels deep, so the indentation
 * follows the selection, in steps large enough that it rarely moves.
 */
function useFirstDepth(selectedDepth: number | undefined): number {
  const [depth, setDepth] = useState(0);
  if (selectedDepth !== undefined && selectedDepth !== depth) setDepth(selectedDepth);
  return Math.max(0, Math.floor((depth - levelsAboveSelection) / levelsPerShift) * levelsPerShift);
}
