import { Copy } from "lucide-react";
import { useEffect, useEffectEvent, useRef, useState, type KeyboardEvent } from "react";
import type { PayloadEntry } from "../../viewer/types/payloads.ts";
import { toastError } from "../state/toast.ts";
import type { LogApi } from "../state/worker.ts";
import { formatSize, plural } from "../text/format.ts";
import { Button } from "../widgets/Button.tsx";
import { HugeList, rowAfterKey, type ListHandle } from "../widgets/HugeList.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { copyText } from "../widgets/transfer.ts";
import { entryLines, openTwin, parentOf, withChildren, type Line } from "./outline.ts";
import { lineElementId, PayloadLine } from "./PayloadLine.tsx";

interface Props {
  api: LogApi;
  entries: PayloadEntry[];
  /** The entry that starts selected and open, or -1. */
  first: number;
}

/** Deep in a chain, the indentation follows the selection in steps of this many levels. */
const levelsPerShift = 16;

export function PayloadTree({ api, entries, first }: Props) {
  const list = useRef<ListHandle>(null);
  const [lines, setLines] = useState(() => entryLines(entries));
  const [selectedKey, select] = useState(lines[Math.max(0, first)].key);
  const index = Math.max(
    0,
    lines.findIndex(({ key }) => key === selectedKey),
  );
  const selected = lines[index];
  const firstDepth = Math.max(0, Math.floor(selected.depth / levelsPerShift - 0.5) * levelsPerShift);

  function open(line: Line) {
    const twin = openTwin(lines, line);
    if (twin) select(twin.key);
    else load(line);
  }

  function load(line: Line) {
    if (!line.row.branch) return;
    api.payloads
      .rows(line.entry, { raw: line.isRaw, ...line.row.branch })
      .then((rows) => setLines((current) => withChildren(current, line, rows)), toastError);
  }

  function toggle(line: Line) {
    select(line.key);
    if (line.isOpen) setLines(withChildren(lines, line, null));
    else open(line);
  }

  function toggleRaw(line: Line) {
    select(line.key);
    open({ ...line, isRaw: !line.isRaw });
  }

  async function copyValue({ entry, row }: Line) {
    await copyText(row.isString ? await api.payloads.text(entry, row.record!) : row.text || row.fullType);
  }

  function onKeyDown(event: KeyboardEvent) {
    const target = rowAfterKey(event.key, index, lines.length, list.current?.pageSize() ?? 1);
    if (target !== null) select(lines[target].key);
    else if (event.key === "Enter") toggle(selected);
    else if (event.key === "ArrowRight") {
      if (!selected.isOpen) open(selected);
      else if (lines[index + 1]?.depth > selected.depth) select(lines[index + 1].key);
    } else if (event.key === "ArrowLeft") {
      if (selected.isOpen) toggle(selected);
      else select((parentOf(lines, index) ?? selected).key);
    } else return;
    event.preventDefault();
  }

  const start = useEffectEvent(() => {
    list.current?.focus();
    if (first >= 0) load(selected);
  });
  useEffect(() => start(), []);
  useEffect(() => list.current?.scrollToRow(index), [index]);

  return (
    <div className="payload-tree">
      <HugeList
        ref={list}
        role="tree"
        aria-label="Payload"
        aria-activedescendant={lineElementId(selected)}
        window={{ total: lines.length, start: 0, rows: lines }}
        onKeyDown={onKeyDown}
        renderRow={(line, _, style) => (
          <PayloadLine
            key={line.key}
            line={line}
            style={style}
            indent={Math.max(0, line.depth - firstDepth)}
            isSelected={line === selected}
            isOpenElsewhere={openTwin(lines, line) !== undefined}
            onSelect={() => select(line.key)}
            onToggle={() => toggle(line)}
            onToggleRaw={() => toggleRaw(line)}
          />
        )}
      />
      <div className="payload-details">
        <div className="grow" tabIndex={0} role="group" aria-label="Selected value">
          <p className="code">
            <LogText text={selected.isError ? selected.row.text : selected.row.fullType} />
          </p>
          <p className="quiet">{factsOf(selected, entries[selected.entry])}</p>
        </div>
        {selected.row.isCollection && (
          <Button aria-pressed={selected.isRaw} onClick={() => toggleRaw(selected)}>
            Raw members
          </Button>
        )}
        <Button icon={Copy} onClick={() => copyValue(selected).catch(toastError)}>
          Copy
        </Button>
      </div>
    </div>
  );
}

function factsOf({ row, depth }: Line, entry: PayloadEntry): string {
  const facts = row.record === undefined ? [] : [`Record ${row.record}`];
  if (depth === 0 && "root" in entry)
    facts.push(`${plural(entry.records, "record")} in ${formatSize(entry.byteLength)}`);
  if (depth === 0 && entry.line) facts.push(`line ${entry.line}`);
  return facts.join(" · ");
}
