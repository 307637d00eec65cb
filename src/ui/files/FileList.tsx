import { useEffect, useMemo, useRef, useState, type CSSProperties, type KeyboardEvent } from "react";
import type { EmbeddedFile } from "../../viewer/types/index.ts";
import { showFile } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { fileName, folderName, formatCount, formatSize } from "../text/format.ts";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { HugeList, rowAfterKey, type ListHandle } from "../widgets/HugeList.tsx";
import { LogText } from "../widgets/LogText.tsx";

/** Paths match in either style and any case. */
function comparable(path: string): string {
  return path.toLowerCase().replaceAll("\\", "/");
}

export function FileList({ files }: { files: EmbeddedFile[] }) {
  const openPath = comparable(useLog().place.file ?? "");
  const [filter, setFilter] = useState("");
  const list = useRef<ListHandle>(null);

  const sorted = useMemo(
    () =>
      files.map((file) => ({ ...file, key: comparable(file.path) })).sort((a, b) => (a.key < b.key ? -1 : 1)),
    [files],
  );
  const rows = useMemo(
    () => sorted.filter((file) => file.key.includes(comparable(filter))),
    [sorted, filter],
  );
  const openIndex = rows.findIndex((file) => file.key === openPath);

  useEffect(() => {
    // The list knows its height only after the first frame.
    const frame = requestAnimationFrame(() => list.current?.scrollToRow(Math.max(0, openIndex)));
    return () => cancelAnimationFrame(frame);
  }, [openIndex, filter]);

  function onKeyDown(event: KeyboardEvent) {
    const index = rowAfterKey(event.key, openIndex, rows.length, list.current?.pageSize() ?? 1);
    const file = index === null ? undefined : rows[index];
    if (!file) return;
    event.preventDefault();
    showFile(file.path);
  }

  function renderRow(file: EmbeddedFile, index: number, style: CSSProperties) {
    return (
      <div
        key={index}
        id={`file-${index}`}
        className="list-row file-row"
        style={style}
        role="option"
        aria-selected={index === openIndex}
        aria-posinset={index + 1}
        aria-setsize={rows.length}
        title={file.path}
        onClick={() => showFile(file.path)}
      >
        <span className="ellipsis">
          <LogText text={fileName(file.path)} highlight={[filter]} />
        </span>
        <span className="file-size">{formatSize(file.size)}</span>
        <span className="file-folder ellipsis">
          <bdi>
            <LogText text={folderName(file.path)} highlight={[filter]} />
          </bdi>
        </span>
      </div>
    );
  }

  return (
    <div className="pane file-list">
      <div className="toolbar">
        <input
          className="text-input grow"
          aria-label="Filter files"
          placeholder="Filter by path"
          spellCheck={false}
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
        <span className="quiet">{formatCount(rows.length)}</span>
      </div>
      {rows.length === 0 ? (
        <EmptyState title="No path contains that" />
      ) : (
        <HugeList
          ref={list}
          role="listbox"
          aria-label="Embedded files"
          aria-activedescendant={openIndex >= 0 ? `file-${openIndex}` : undefined}
          rowHeight={40}
          window={{ total: rows.length, start: 0, rows }}
          renderRow={renderRow}
          onKeyDown={onKeyDown}
        />
      )}
    </div>
  );
}
