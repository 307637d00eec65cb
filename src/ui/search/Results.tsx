import { useEffect, useRef, useState, type KeyboardEvent, type MouseEvent, type RefObject } from "react";
import type { HitRow } from "../../viewer/types/index.ts";
import { nodeCommands, runCommandForKey } from "../shell/commands.ts";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { isMenuKey, pointBelowRow, useNodeMenu } from "../tree/useNodeMenu.tsx";
import { fetchWindow, HugeList, rangeAround, rowAfterKey, type ListHandle } from "../widgets/HugeList.tsx";
import type { Point } from "../widgets/Menu.tsx";
import { GroupHeading, ResultRow } from "./ResultRow.tsx";
import { queryOf, searchBox, searchOf, updateSearch, useSearch, type Answer } from "./state.ts";
import { followRow, goToHit, pickHit } from "./steps.ts";

interface Props {
  answer: Answer;
  grouped: boolean;
}

type ListRef = RefObject<ListHandle | null>;

const elementId = (index: number) => `result-${index}`;

export function Results({ answer, grouped }: Props) {
  const log = useLog();
  const list = useRef<ListHandle>(null);
  const { current } = useSearch(log.id);
  const { total, isReport } = answer.summary;
  const [range, setRange] = useState(() => rangeAround(0));
  const query = useQuery(
    async (api) => ({
      ...(await fetchWindow((start, count) => api.search.rows(start, count, grouped), range)),
      // Flat hits say on a second line where they are. It comes with the rows, so that both change at once.
      showsOwners: !grouped && !isReport,
    }),
    [range, grouped, answer.ticket],
  );
  const { data: window, error } = query;
  const nodeMenu = useNodeMenu(() => list.current?.focus());
  useFollowCurrent(list, answer.query, grouped, window?.showsOwners);
  useTakeFocus(list, !query.pending && answer.query === queryOf(log));
  if (error) throw new Error(error);
  if (!window) return null;
  const currentRow = window.rows.find((row): row is HitRow => row.type === "hit" && row.index === current);

  function onKeyDown(event: KeyboardEvent) {
    // Enter has a meaning of its own here.
    const hasNodeKeys = currentRow?.line.id && event.key !== "Enter";
    if (hasNodeKeys && runCommandForKey(nodeCommands(), event.nativeEvent)) return;
    const index = rowAfterKey(event.key, searchOf(log.id).current, total, list.current?.pageSize() ?? 1);
    if (index !== null) goToHit(log, index).catch(toastError);
    else if (event.key === "Enter" && currentRow) enter(currentRow);
    else if (isMenuKey(event) && currentRow?.line.id) openMenu(currentRow, pointBelowRow(elementId(current)));
    else if (event.key === "Escape") searchBox()?.focus();
    else return;
    event.preventDefault();
  }

  function enter(row: HitRow) {
    if (followRow(row) || !row.line.id) return;
    pickHit(log, row);
    document.querySelector<HTMLElement>("[role=tree]")?.focus();
  }

  function onClick(row: HitRow) {
    pickHit(log, row);
    if (!row.line.id) followRow(row);
  }

  function onContextMenu(event: MouseEvent, row: HitRow) {
    if (!row.line.id) return;
    event.preventDefault();
    openMenu(row, { x: event.clientX, y: event.clientY });
  }

  function openMenu(row: HitRow, at: Point) {
    pickHit(log, row);
    nodeMenu.open(at);
  }

  return (
    <>
      <HugeList
        key={String(window.showsOwners)}
        ref={list}
        role="listbox"
        aria-label="Results"
        aria-activedescendant={currentRow && elementId(current)}
        window={window}
        rowHeight={window.showsOwners ? 40 : 22}
        onRangeChange={setRange}
        onKeyDown={onKeyDown}
        // The menu key also sends this event, to the list itself.
        onContextMenu={(event) => event.target === event.currentTarget && event.preventDefault()}
        renderRow={(row, index, style) =>
          row.type === "group" ? (
            <GroupHeading key={index} owners={row.owners} style={style} />
          ) : (
            <ResultRow
              key={index}
              id={elementId(row.index)}
              row={row}
              showsOwners={window.showsOwners}
              style={style}
              aria-selected={row.index === current}
              aria-posinset={row.index + 1}
              aria-setsize={total}
              onClick={() => onClick(row)}
              onDoubleClick={() => row.line.id && enter(row)}
              onContextMenu={(event) => onContextMenu(event, row)}
            />
          )
        }
      />
      {nodeMenu.menu}
    </>
  );
}

/** Only from the search box: whoever has gone elsewhere in the meantime stays there. */
function useTakeFocus(list: ListRef, isDrawn: boolean): void {
  const { id } = useLog();
  const { wantsFocus } = useSearch(id);
  useEffect(() => {
    if (!wantsFocus || !isDrawn) return;
    if (document.activeElement === searchBox()) list.current?.focus();
    updateSearch(id, { wantsFocus: false });
  }, [list, id, wantsFocus, isDrawn]);
}

/** Scrolls to the current hit, or to the top for a new query. `layout` changes when the list is made anew. */
function useFollowCurrent(list: ListRef, query: string, grouped: boolean, layout: unknown): void {
  const { id, api } = useLog();
  const { current } = useSearch(id);
  useEffect(() => {
    let isWanted = true;
    const row = current <= 0 ? Promise.resolve(0) : api.search.rowOfHit(current, grouped);
    row.then((index) => isWanted && list.current?.scrollToRow(index), toastError);
    return () => {
      isWanted = false;
    };
  }, [list, api, query, current, grouped, layout]);
}
