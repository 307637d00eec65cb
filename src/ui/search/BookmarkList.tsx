import { X } from "lucide-react";
import { showNode } from "../state/navigation.ts";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { IconButton } from "../widgets/Button.tsx";
import { NodeLine } from "../widgets/NodeLine.tsx";
import { toggleBookmark, useBookmarks } from "./bookmarks.ts";
import { Owners } from "./ResultRow.tsx";

export function BookmarkList() {
  const log = useLog();
  const ids = useBookmarks();
  const { data: rows = [] } = useQuery((api) => api.scoped.describe(ids), [ids]);
  if (rows.length === 0) return null;

  return (
    <details className="bookmarks" open>
      <summary>Bookmarks ({rows.length})</summary>
      <ul aria-label="Bookmarks">
        {rows.map(({ line, owners }) => (
          <li key={line.id}>
            <button className="grow" onClick={() => showNode(line.id)}>
              <NodeLine line={{ ...line, link: undefined }} />
              <Owners owners={owners} />
            </button>
            <IconButton
              icon={X}
              label="Remove this bookmark"
              onClick={() => toggleBookmark(log, line.id).catch(toastError)}
            />
          </li>
        ))}
      </ul>
    </details>
  );
}
