import { ChevronDown, ChevronRight, CornerUpLeft } from "lucide-react";
import type { CSSProperties, MouseEvent } from "react";
import { Badge } from "../widgets/Badge.tsx";
import { LogText } from "../widgets/LogText.tsx";
import type { Line } from "./outline.ts";

interface Props {
  line: Line;
  style: CSSProperties;
  indent: number;
  isSelected: boolean;
  isOpenElsewhere: boolean;
  onSelect(): void;
  onToggle(): void;
  onToggleRaw(): void;
}

const indentPx = 14;

export function lineElementId(line: Line): string {
  return `payload-line-${line.key}`;
}

/** Keeps the row from also handling the event. */
function only(action?: () => void) {
  return (event: MouseEvent) => {
    event.stopPropagation();
    action?.();
  };
}

export function PayloadLine({ line, style, indent, isSelected, isOpenElsewhere, ...actions }: Props) {
  const { row } = line;
  const Chevron = line.isOpen ? ChevronDown : ChevronRight;
  return (
    <div
      id={lineElementId(line)}
      className="list-row payload-line"
      style={{ ...style, paddingLeft: indent * indentPx }}
      role="treeitem"
      aria-level={line.depth + 1}
      aria-posinset={line.position}
      aria-setsize={line.siblings}
      aria-expanded={row.branch && !isOpenElsewhere ? line.isOpen : undefined}
      aria-selected={isSelected}
      onClick={actions.onSelect}
      onDoubleClick={actions.onToggle}
    >
      <span className="payload-twisty" aria-hidden onClick={only(actions.onToggle)} onDoubleClick={only()}>
        {row.branch && (isOpenElsewhere ? <CornerUpLeft /> : <Chevron />)}
      </span>
      <span className="payload-label ellipsis">
        <LogText text={row.label} />
      </span>{" "}
      {row.text && (
        <span className={line.isError ? "tone-error ellipsis" : "payload-value code ellipsis"}>
          <LogText text={row.text} />
        </span>
      )}{" "}
      <span className="quiet ellipsis">
        <LogText text={row.type} />
      </span>{" "}
      {isOpenElsewhere && <Badge>open elsewhere</Badge>}
      {row.isCollection && !isOpenElsewhere && (
        // A shortcut for the mouse. The keyboard has the button below the tree.
        <span className="payload-raw" aria-hidden onClick={only(actions.onToggleRaw)} onDoubleClick={only()}>
          {line.isRaw ? "show items" : "show raw"}
        </span>
      )}
    </div>
  );
}
