import { ChevronDown, ChevronRight } from "lucide-react";
import { useRef, useState, type KeyboardEvent } from "react";
import { create } from "zustand";
import type { NodeDetails } from "../../viewer/types/index.ts";
import type { ScopedRequest, ScopedRow, ScopedSubject, ScopedWindow } from "../../viewer/types/scoped.ts";
import { GroupHeading, ResultRow } from "../search/ResultRow.tsx";
import { selectNode } from "../state/navigation.ts";
import { useQuery } from "../state/useQuery.ts";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { FilterBox } from "../widgets/FilterBox.tsx";
import { fetchWindow, HugeList, rangeAround, rowAfterKey, type ListHandle } from "../widgets/HugeList.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { ownerOf } from "./owner.ts";

/** A filter outlives the selection, so that one property can be compared across projects. */
const useFilters = create<Record<ScopedSubject, string>>(() => ({ properties: "", items: "" }));

export function PropertiesTab({ details }: { details: NodeDetails }) {
  return <ScopedTab details={details} subject="properties" />;
}

export function ItemsTab({ details }: { details: NodeDetails }) {
  return <ScopedTab details={details} subject="items" />;
}

function ScopedTab({ details, subject }: { details: NodeDetails; subject: ScopedSubject }) {
  const query = useFilters((filters) => filters[subject]);
  // Evaluated rows lie in the evaluation, not the project. Going to one must not swap the list under the user.
  const [visit, setVisit] = useState<{ from: string; to: string; ownerId: string }>();
  const isVisiting = visit?.to === details.line.id || visit?.from === details.line.id;
  const ownerId = visit && isVisiting ? visit.ownerId : (ownerOf(details)?.id ?? details.line.id);

  function reveal(id: string) {
    setVisit({ from: details.line.id, to: id, ownerId });
    selectNode(id);
  }

  return (
    <div className="pane">
      <div className="toolbar">
        <FilterBox
          label={`Filter ${subject}`}
          value={query}
          onChange={(text) => useFilters.setState({ [subject]: text })}
        />
      </div>
      <ScopedList request={{ id: ownerId, subject, query }} onReveal={reveal} />
    </div>
  );
}

interface ListProps {
  request: Omit<ScopedRequest, "toggled">;
  onReveal(id: string): void;
}

const elementId = (index: number) => `scoped-${index}`;

function ScopedList({ request, onReveal }: ListProps) {
  const key = JSON.stringify(request);
  const fresh = { key, toggled: [] as string[], cursor: -1, range: rangeAround(0) };
  const [kept, setView] = useState(fresh);
  const view = kept.key === key ? kept : fresh;
  const { toggled, cursor, range } = view;
  const list = useRef<ListHandle>(null);
  const { data: window, error } = useQuery(
    async (api) => ({
      key,
      ...(await fetchWindow((start, count) => api.scoped.rows({ ...request, toggled }, start, count), range)),
    }),
    [key, toggled, range],
  );
  if (error) throw new Error(error);
  if (!window) return null;
  if (window.total === 0) return <Nothing window={window} request={request} />;
  const { total, start, rows } = window;
  const cursorRow = rows[cursor - start];

  function activate({ line: { id }, index, expanded }: ScopedRow) {
    const flipped = toggled.includes(id) ? toggled.filter((each) => each !== id) : [...toggled, id];
    setView({ ...view, cursor: index, toggled: expanded === undefined ? toggled : flipped });
    if (expanded === undefined) onReveal(id);
  }

  function moveTo(index: number) {
    // The first row is always a heading, and no heading follows another.
    const step = index < cursor && index > 0 ? -1 : 1;
    const target = index === 0 || rows[index - start]?.type === "group" ? index + step : index;
    setView({ ...view, cursor: target });
    list.current?.scrollToRow(target === 1 ? 0 : target);
  }

  function onKeyDown(event: KeyboardEvent) {
    const index = rowAfterKey(event.key, cursor, total, list.current?.pageSize() ?? 1);
    if (index !== null) moveTo(index);
    else if (cursorRow?.type === "hit" && isActivation(event.key, cursorRow)) activate(cursorRow);
    else return;
    event.preventDefault();
  }

  return (
    <HugeList
      key={window.key}
      ref={list}
      role="listbox"
      aria-label={`The ${request.subject} of ${window.owner?.text}`}
      aria-activedescendant={cursorRow?.type === "hit" ? elementId(cursor) : undefined}
      window={window}
      onRangeChange={(next) => setView({ ...view, range: next })}
      onKeyDown={onKeyDown}
      renderRow={(row, index, style) =>
        row.type === "group" ? (
          <GroupHeading key={index} owners={row.owners} style={style} />
        ) : (
          <ResultRow
            key={index}
            id={elementId(index)}
            row={row}
            lead={row.expanded !== undefined && (row.expanded ? <ChevronDown /> : <ChevronRight />)}
            style={style}
            aria-selected={index === cursor}
            onClick={() => activate(row)}
          />
        )
      }
    />
  );
}

function isActivation(key: string, { expanded }: ScopedRow): boolean {
  if (key === "Enter" || key === " ") return true;
  return expanded !== undefined && key === (expanded ? "ArrowLeft" : "ArrowRight");
}

function Nothing({ window, request }: { window: ScopedWindow; request: ListProps["request"] }) {
  const { subject, query } = request;
  if (window.problem) return <p className="inspector-text tone-error">{window.problem}</p>;
  if (query.trim() !== "") {
    return (
      <p className="inspector-text quiet">
        No {subject} of <LogText text={window.owner?.text ?? "this project"} /> match.
      </p>
    );
  }
  return (
    <EmptyState title={`No ${subject} were logged here`}>
      <p>
        The project may have none, or its evaluation may have failed or come from an earlier build. To record
        them all, build again with <code>-bl</code>.
      </p>
    </EmptyState>
  );
}
