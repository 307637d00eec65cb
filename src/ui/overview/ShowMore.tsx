import { useState, type ReactNode } from "react";
import { showSearch } from "../search/state.ts";
import { formatCount } from "../text/format.ts";
import { LinkButton, MoreButton } from "../widgets/Button.tsx";

interface Props<Item> {
  items: Item[];
  /** How many the log has and the query that finds them, when `items` may be only the first of them. */
  all?: { total: number; query: string };
  first: number;
  children(item: Item): ReactNode;
}

const step = 25;

/** The first few items of a list, and more on request. */
export function ShowMore<Item>({ items, all, first, children }: Props<Item>) {
  const [limit, setLimit] = useState(first);
  // The button would take the room of the one item that it hides.
  const shown = items.length <= limit + 1 ? items : items.slice(0, limit);
  const left = (all?.total ?? items.length) - shown.length;
  return (
    <>
      {shown.map((item) => children(item))}
      {left > 0 && (
        <p>
          {all && shown === items ? (
            <LinkButton onClick={() => showSearch(all.query)}>List all {formatCount(all.total)}</LinkButton>
          ) : (
            <MoreButton left={left} onClick={() => setLimit(limit + step)} />
          )}
        </p>
      )}
    </>
  );
}
