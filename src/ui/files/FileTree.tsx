import { ChevronDown, ChevronRight } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type CSSProperties, type KeyboardEvent } from "react";
import type { EmbeddedFile } from "../../viewer/types/index.ts";
import type { DefinedTarget } from "../../viewer/types/sources.ts";
import { showFile } from "../state/navigation.ts";
import { toast, toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { comparable } from "../text/comparable.ts";
import { formatCount, formatSize } from "../text/format.ts";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { HugeList, rowAfterKey, type ListHandle } from "../widgets/HugeList.tsx";
import { KindIcon } from "../widgets/KindIcon.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { FilterBox } from "../widgets/FilterBox.tsx";
import { DownloadAll } from "./DownloadAll.tsx";
import { folderTreeOf, rowsOf, type FileRow } from "./folders.ts";

const indentPx = 10;

/** The tree's rows, and a way to open or close one. A file's targets are fetched when it is opened. */
function useRows(files: EmbeddedFile[]) {
  const { api } = useLog();
  const [closed, setClosed] = useState(new Set<string>());
  const [targets, setTargets] = useState(new Map<string, DefinedTarget[]>());
  const root = useMemo(() => folderTreeOf(files), [files]);
  const rows = useMemo(() => rowsOf(root, closed, targets), [root, closed, targets]);

  async function toggle({ kind, key, expanded }: FileRow) {
    if (expanded === undefined) return;
    if (kind === "folder") {
      const next = new Set(closed);
      if (!next.delete(key)) next.add(key);
      return setClosed(next);
    }
    if (expanded) return setTargets(new Map([...targets].filter(([path]) => path !== key)));
    const found = await api.sources.targetsIn(key);
    if (found.length === 0) toast("This file defines no targets");
    setTargets((known) => new Map(known).set(key, found));
  }

  return { rows, toggle: (row: FileRow) => void toggle(row).catch(toastError) };
}

export function FileTree({ files }: { files: EmbeddedFile[] }) {
  const openPath = comparable(useLog().place.file ?? "");
  const [filter, setFilter] = useState("");
  // The cursor follows the open file, until it is moved.
  const [cursor, setCursor] = useState<{ key: string; openPath: string }>();
  const list = useRef<ListHandle>(null);
  const shown = useMemo(
    () => files.filter((file) => comparable(file.path).includes(comparable(filter))),
    [files, filter],
  );
  const { rows, toggle } = useRows(shown);
  const index = rows.findIndex((row) =>
    cursor?.openPath === openPath ? row.key === cursor.key : comparable(row.key) === openPath,
  );

  useEffect(() => {
    // The list knows its height only after the first frame.
    const frame = requestAnimationFrame(() => list.current?.scrollToRow(Math.max(0, index)));
    return () => cancelAnimationFrame(frame);
  }, [index, filter]);

  const moveTo = (row: FileRow | undefined) => row && setCursor({ key: row.key, openPath });

  function activate(row: FileRow) {
    setCursor({ key: row.key, openPath: row.kind === "folder" ? openPath : comparable(row.path) });
    if (row.kind === "folder") toggle(row);
    else showFile(row.path, row.line);
  }

  function onKeyDown(event: KeyboardEvent) {
    const row = rows.at(Math.max(0, index))!;
    const moved = rowAfterKey(event.key, index, rows.length, list.current?.pageSize() ?? 1);
    if (moved !== null) moveTo(rows[moved]);
    else if (event.key === "Enter" || event.key === " ") activate(row);
    else if (event.key === "ArrowRight" && row.expanded === false) toggle(row);
    else if (event.key === "ArrowRight") moveTo(row.expanded ? rows[index + 1] : row);
    else if (event.key === "ArrowLeft" && row.expanded) toggle(row);
    else if (event.key === "ArrowLeft")
      moveTo(rows.findLast((each, at) => at < index && each.depth < row.depth));
    else return;
    event.preventDefault();
  }

  function renderRow(row: FileRow, at: number, style: CSSProperties) {
    return (
      <div
        key={row.key}
        id={`file-${at}`}
        className="list-row file-row"
        style={{ ...style, paddingLeft: 4 + row.depth * indentPx }}
        role="treeitem"
        aria-level={row.depth + 1}
        aria-expanded={row.expanded}
        aria-selected={at === index}
        title={row.path}
        onClick={() => activate(row)}
      >
        <span
          className="file-twisty"
          aria-hidden
          onClick={(event) => {
            event.stopPropagation();
            moveTo(row);
            toggle(row);
          }}
        >
          {row.expanded === true && <ChevronDown />}
          {row.expanded === false && <ChevronRight />}
          {row.kind === "target" && <KindIcon kind="target" />}
        </span>
        <span className={row.kind === "folder" ? "file-folder grow ellipsis-start" : "grow ellipsis"}>
          <bdi>
            <LogText text={row.name} highlight={[filter]} />
          </bdi>
        </span>
        {row.size !== undefined && <span className="file-size">{formatSize(row.size)}</span>}
      </div>
    );
  }

  return (
    <div className="pane">
      <div className="toolbar">
        <FilterBox label="Filter files" placeholder="Filter by path" value={filter} onChange={setFilter} />
        <span className="quiet">{formatCount(shown.length)}</span>
        <DownloadAll />
      </div>
      {rows.length === 0 ? (
        <EmptyState title="No path contains that" />
      ) : (
        <HugeList
          ref={list}
          role="tree"
          aria-label="Embedded files"
          aria-activedescendant={index >= 0 ? `file-${index}` : undefined}
          window={{ total: rows.length, start: 0, rows }}
          renderRow={renderRow}
          onKeyDown={onKeyDown}
        />
      )}
    </div>
  );
}
