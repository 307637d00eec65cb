import { ListFilter, X } from "lucide-react";
import { useEffect, useRef, useState, type KeyboardEvent } from "react";
import type { Row } from "../../viewer/types/index.ts";
import { withSelection } from "../state/selection.ts";
import { useLog } from "../state/useLog.ts";
import { IconButton } from "../widgets/Button.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { arrange, select, useFilterBar } from "./actions.ts";

export function FilterBar({ onDone }: { onDone(): void }) {
  const log = useLog();
  const target = useFilterBar((state) => state.target);
  if (target?.logId !== log.id) return null;
  return <FilterInput key={target.row.id} row={target.row} onDone={onDone} />;
}

function FilterInput({ row, onDone }: { row: Row; onDone(): void }) {
  const log = useLog();
  const [text, setText] = useState(row.arrangement?.filter ?? "");
  const input = useRef<HTMLInputElement>(null);
  const latest = useRef(text);

  useEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, [row]);

  function filterBy(filter: string) {
    setText(filter);
    latest.current = filter;
    // A selected child would be revealed again, which lifts the filter.
    select(log, row.id);
    withSelection(log, async ({ row: parent }) => {
      if (latest.current !== filter || parent.id !== row.id) return;
      await arrange(log, row.id, { sort: parent.arrangement?.sort, filter: filter || undefined });
    });
  }

  function close() {
    useFilterBar.setState({ target: null });
    onDone();
  }

  function clear() {
    filterBy("");
    close();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "Escape") clear();
    else if (event.key === "Enter" || event.key === "ArrowDown") close();
    else return;
    event.preventDefault();
  }

  return (
    <div className="toolbar tree-filter">
      <ListFilter />
      <span className="ellipsis">
        Children of{" "}
        <strong>
          <LogText text={row.text} />
        </strong>
      </span>
      <input
        ref={input}
        className="text-input grow"
        aria-label="Filter children"
        placeholder="Enter keeps the filter, Escape clears it"
        value={text}
        onChange={(event) => filterBy(event.target.value)}
        onKeyDown={onKeyDown}
      />
      <IconButton icon={X} label="Clear the filter" onClick={clear} />
    </div>
  );
}
