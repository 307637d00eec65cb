import "./dependencies.css";
import { ChevronDown, ChevronRight } from "lucide-react";
import { useId, useMemo, useRef, useState, type CSSProperties, type KeyboardEvent } from "react";
import type { Outline, OutlineRow } from "../../viewer/types/dependencies.ts";
import { showFile, showNode } from "../state/navigation.ts";
import type { Query } from "../state/useQuery.ts";
import { Awaited } from "../widgets/Awaited.tsx";
import { HugeList, rowAfterKey, type ListHandle } from "../widgets/HugeList.tsx";
import { NodeLine } from "../widgets/NodeLine.tsx";
import { copyText } from "../widgets/transfer.ts";
import { Notes, Nothing } from "./parts.tsx";

interface Props {
  label: string;
  query: Query<Outline>;
  /** The title for an outline without rows. */
  empty: string;
  /** The words of a filter. While it is typed, the last answer stays until the next has come. */
  highlight?: string[];
}

/** An analysis's outline as a tree that folds. */
export function OutlineTree({ label, query, empty, highlight }: Props) {
  const { data, pending } = query;
  if (!data || (pending && !highlight)) return <Awaited query={query} doing="Reading…" />;
  if (data.rows.length === 0) return <Nothing title={empty} notes={data.notes} />;
  return (
    <div className="pane grow">
      <Notes notes={data.notes} />
      <Rows label={label} rows={data.rows} highlight={highlight} />
    </div>
  );
}

interface Shown {
  row: OutlineRow;
  /** Its place among all the rows. */
  index: number;
  expanded: boolean | undefined;
}

function shownRows(rows: OutlineRow[], toggled: ReadonlySet<OutlineRow>): Shown[] {
  const shown: Shown[] = [];
  let hiddenBelow = Infinity;
  rows.forEach((row, index) => {
    if (row.depth > hiddenBelow) return;
    const hasChildren = (rows[index + 1]?.depth ?? 0) > row.depth;
    const expanded = hasChildren ? Boolean(row.isFolded) === toggled.has(row) : undefined;
    hiddenBelow = expanded === false ? row.depth : Infinity;
    shown.push({ row, index, expanded });
  });
  return shown;
}

function follow({ id, file }: OutlineRow): void {
  if (id) showNode(id);
  else if (file) showFile(file);
}

const fullText = ({ text, detail }: OutlineRow) => (detail ? `${text} ${detail}` : text);

function Rows({ label, rows, highlight }: { label: string; rows: OutlineRow[]; highlight?: string[] }) {
  // Rows are remembered by identity, so a new answer starts afresh.
  const [toggled, setToggled] = useState<ReadonlySet<OutlineRow>>(new Set());
  const [selected, setSelected] = useState<OutlineRow>();
  const list = useRef<ListHandle>(null);
  const idPrefix = useId();
  const shown = useMemo(() => shownRows(rows, toggled), [rows, toggled]);
  const position = shown.findIndex(({ row }) => row === selected);
  const current = shown[position];

  function toggle(row: OutlineRow) {
    const next = new Set(toggled);
    if (!next.delete(row)) next.add(row);
    setToggled(next);
  }

  function moveTo(target: number) {
    if (!shown[target]) return;
    setSelected(shown[target].row);
    list.current?.scrollToRow(target);
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key } = event;
    const target = rowAfterKey(key, position, shown.length, list.current?.pageSize() ?? 1);
    if (target !== null) moveTo(target);
    else if (!current) return;
    else if (key === (current.expanded ? "ArrowLeft" : "ArrowRight") && current.expanded !== undefined)
      toggle(current.row);
    else if (key === "ArrowRight" && current.expanded) moveTo(position + 1);
    else if (key === "ArrowLeft")
      moveTo(shown.findLastIndex(({ row }, i) => i < position && row.depth < current.row.depth));
    else if (key === "Enter") follow(current.row);
    else if (key === "c" && (event.ctrlKey || event.metaKey)) void copyText(fullText(current.row));
    else return;
    event.preventDefault();
  }

  function renderRow({ row, index, expanded }: Shown, _: number, style: CSSProperties) {
    const { kind, text, detail, badges = [] } = row;
    const line = { id: "", kind, text, detail, badges, errors: 0, warnings: 0, failed: false, dim: false };
    return (
      <div
        key={index}
        id={idPrefix + index}
        className="list-row"
        style={{ ...style, paddingLeft: 4 + 14 * Math.min(row.depth, 24) }}
        role="treeitem"
        aria-level={row.depth + 1}
        aria-expanded={expanded}
        aria-selected={row === selected}
        title={fullText(row)}
        onClick={() => setSelected(row)}
        onDoubleClick={() => toggle(row)}
      >
        <span
          className="deps-twisty"
          aria-hidden
          onClick={() => toggle(row)}
          onDoubleClick={(event) => event.stopPropagation()}
        >
          {expanded === true && <ChevronDown />}
          {expanded === false && <ChevronRight />}
        </span>
        <NodeLine line={line} highlight={highlight} />
        {(row.id || row.file) && (
          <span className="deps-follow" onClick={() => follow(row)}>
            {row.id ? "in the tree" : "assets file"}
          </span>
        )}
      </div>
    );
  }

  return (
    <HugeList
      ref={list}
      role="tree"
      aria-label={label}
      aria-activedescendant={current && idPrefix + current.index}
      window={{ total: shown.length, start: 0, rows: shown }}
      renderRow={renderRow}
      onKeyDown={onKeyDown}
    />
  );
}
