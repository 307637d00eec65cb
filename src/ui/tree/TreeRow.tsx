import { Bookmark, ChevronDown, ChevronRight } from "lucide-react";
import type { CSSProperties, MouseEvent } from "react";
import type { Arrangement, HitMark, Row } from "../../viewer/types/index.ts";
import { allCommands, runCommand } from "../shell/commands.ts";
import { withSelection } from "../state/selection.ts";
import { useLog } from "../state/useLog.ts";
import { shorten } from "../text/format.ts";
import { NodeLine } from "../widgets/NodeLine.tsx";
import { select, toggle } from "./actions.ts";

interface Props {
  row: Row;
  isSelected: boolean;
  mark: HitMark | undefined;
  isBookmarked: boolean;
  /** The depth that is drawn without indentation. */
  firstDepth: number;
  style: CSSProperties;
}

const indentPx = 14;
const deepestIndent = 24;
const markTitles = { hit: "Matches the search", ancestor: "Holds a match" };

export function rowElementId(nodeId: string): string {
  return `row-${encodeURIComponent(nodeId)}`;
}

export function TreeRow({ row, isSelected, mark, isBookmarked, firstDepth, style }: Props) {
  const log = useLog();
  const level = row.depth - firstDepth;
  const indent = Math.max(0, Math.min(level, deepestIndent));
  const selectRow = () => withSelection(log, () => select(log, row.id));

  function toggleRow(event: MouseEvent) {
    event.stopPropagation();
    selectRow();
    withSelection(log, (selection) => toggle(log, selection.row));
  }

  function goToSource() {
    selectRow();
    const command = allCommands().find(({ id }) => id === "source.go");
    if (command) runCommand(command);
  }

  return (
    <div
      id={rowElementId(row.id)}
      className="list-row tree-row"
      style={style}
      role="treeitem"
      aria-level={row.depth + 1}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-expanded={row.expanded ?? undefined}
      aria-selected={isSelected}
      onClick={selectRow}
      onContextMenu={selectRow}
      onDoubleClick={row.expanded === null ? goToSource : toggleRow}
    >
      {mark && <span className="tree-mark" data-mark={mark} role="img" title={markTitles[mark]} />}
      <span className="tree-indent" style={{ width: indent * indentPx }} aria-hidden>
        {level > deepestIndent && `+${level - deepestIndent}`}
      </span>
      <span
        className="tree-twisty"
        aria-hidden
        onClick={toggleRow}
        onDoubleClick={(event) => event.stopPropagation()}
      >
        {row.expanded === true && <ChevronDown />}
        {row.expanded === false && <ChevronRight />}
      </span>
      <NodeLine line={row.arrangement ? withArrangement(row, row.arrangement) : row} share={row.share} />
      {isBookmarked && <Bookmark className="tree-bookmark" role="img" aria-label="Bookmarked" />}
    </div>
  );
}

function withArrangement(row: Row, { sort, filter }: Arrangement): Row {
  const badges = [...row.badges];
  if (sort) badges.push(`sorted by ${sort}`);
  if (filter) badges.push(`filter: ${shorten(filter, 24)}`);
  return { ...row, badges };
}
