import { useState, type ReactNode } from "react";
import { formatCount } from "../text/format.ts";
import { MoreButton } from "../widgets/Button.tsx";

interface Props<Item> {
  items: Item[];
  /** How many the log has, when `items` is only the first of them. */
  total?: number;
  first: number;
  children(item: Item): ReactNode;
}

const step = 25;

/** The first few items of a list, and more on request. */
export function ShowMore<Item>({ items, total = items.length, first, children }: Props<Item>) {
  const [limit, setLimit] = useState(first);
  const shown = items.slice(0, limit);
  const left = total - shown.length;
  return (
    <>
      {shown.map((item) => children(item))}
      {shown.length < items.length && (
        <p>
          <MoreButton left={left} onClick={() => setLimit(limit + step)} />
        </p>
      )}
      {shown.length === items.length && total > items.length && (
        <p className="quiet">{formatCount(left)} more are in the tree.</p>
      )}
    </>
  );
}
