import "./SortableTable.css";
import { ArrowDown, ArrowUp } from "lucide-react";
import { useMemo, useState, type MouseEvent, type ReactNode } from "react";
import { MoreButton } from "./Button.tsx";

export interface Column<Row> {
  id: string;
  title: string;
  /** Says what the column means, as a tooltip on its heading. */
  hint?: string;
  cell(row: Row): ReactNode;
  /** What the column sorts by. Without it the column does not sort. */
  sortKey?(row: Row): string | number;
  /** Aligned right, and sorted largest first. */
  numeric?: boolean;
  /** A CSS length. Columns without one share the rest. */
  width?: string;
}

interface Sort {
  column: string;
  descending: boolean;
}

interface Props<Row> {
  /** The table's accessible name. */
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  rowKey(row: Row): string;
  /** Without it the rows start in the order given. */
  initialSort?: Sort;
  /** Makes each row clickable, and its first cell a button. That cell must then hold no other control. */
  onActivate?(row: Row): void;
  selectedKey?: string;
  /** How many rows show at first, and how many each "Show more" adds. */
  pageSize?: number;
}

const collator = new Intl.Collator("en", { numeric: true });

/** A table that sorts by its headings. It draws a page of rows at a time, so thousands are fine. */
export function SortableTable<Row>(props: Props<Row>) {
  const { label, columns, rows, rowKey, onActivate, selectedKey, pageSize = 100 } = props;
  const [sort, setSort] = useState(props.initialSort);
  const [limit, setLimit] = useState(pageSize);
  const sorted = useMemo(() => sortRows(rows, columns, sort), [rows, columns, sort]);

  function sortBy(column: Column<Row>) {
    const descending = sort?.column === column.id ? !sort.descending : Boolean(column.numeric);
    setSort({ column: column.id, descending });
    setLimit(pageSize);
  }

  return (
    <div className="sortable-table">
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <Heading key={column.id} column={column} sort={sort} onSort={() => sortBy(column)} />
            ))}
          </tr>
        </thead>
        <tbody>
          {sorted.slice(0, limit).map((row) => (
            <BodyRow
              key={rowKey(row)}
              row={row}
              columns={columns}
              isSelected={rowKey(row) === selectedKey}
              onActivate={onActivate && (() => onActivate(row))}
            />
          ))}
        </tbody>
      </table>
      {sorted.length > limit && (
        <p className="sortable-table-more">
          <MoreButton left={sorted.length - limit} onClick={() => setLimit(limit + pageSize)} />
        </p>
      )}
    </div>
  );
}

function Heading<Row>({ column, sort, onSort }: { column: Column<Row>; sort?: Sort; onSort(): void }) {
  const isSorted = sort?.column === column.id;
  const direction = sort?.descending ? "descending" : "ascending";
  const Arrow = sort?.descending ? ArrowDown : ArrowUp;
  return (
    <th
      scope="col"
      title={column.hint}
      style={{ width: column.width }}
      data-numeric={column.numeric || undefined}
      aria-sort={isSorted ? direction : undefined}
    >
      {column.sortKey ? (
        <button type="button" onClick={onSort}>
          {column.title}
          {isSorted && <Arrow />}
        </button>
      ) : (
        column.title
      )}
    </th>
  );
}

interface RowProps<Row> {
  row: Row;
  columns: readonly Column<Row>[];
  isSelected: boolean;
  onActivate?(): void;
}

function BodyRow<Row>({ row, columns, isSelected, onActivate }: RowProps<Row>) {
  function activateUnlessControl(event: MouseEvent) {
    const isOnControl = (event.target as Element).closest("a, button, input, summary") !== null;
    const isSelectingText = getSelection()?.isCollapsed === false;
    if (!isOnControl && !isSelectingText) onActivate?.();
  }

  return (
    <tr
      aria-current={isSelected || undefined}
      data-activates={onActivate ? "" : undefined}
      onClick={activateUnlessControl}
    >
      {columns.map((column, index) => (
        <td key={column.id} data-numeric={column.numeric || undefined}>
          {index === 0 && onActivate ? (
            <button type="button" className="sortable-table-opener" onClick={onActivate}>
              {column.cell(row)}
            </button>
          ) : (
            column.cell(row)
          )}
        </td>
      ))}
    </tr>
  );
}

function sortRows<Row>(rows: readonly Row[], columns: readonly Column<Row>[], sort?: Sort): readonly Row[] {
  const sortKey = columns.find((column) => column.id === sort?.column)?.sortKey;
  if (!sortKey) return rows;
  const sign = sort?.descending ? -1 : 1;
  return rows
    .map((row) => ({ row, key: sortKey(row) }))
    .sort((a, b) => sign * compareKeys(a.key, b.key))
    .map(({ row }) => row);
}

function compareKeys(a: string | number, b: string | number): number {
  return typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b));
}
