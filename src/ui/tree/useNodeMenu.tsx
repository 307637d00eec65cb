import { useState, type KeyboardEvent } from "react";
import type { Row } from "../../viewer/types/index.ts";
import { menuEntries, nodeCommands } from "../shell/commands.ts";
import { withSelection } from "../state/selection.ts";
import { useLog } from "../state/useLog.ts";
import { ContextMenu, type Point } from "../widgets/Menu.tsx";

/** The selected node's context menu. Render `menu`, and put the focus back in `onClosed`. */
export function useNodeMenu(onClosed: () => void) {
  const log = useLog();
  const [shown, setShown] = useState<{ at: Point; node: Row } | null>(null);

  function open(at: Point) {
    withSelection(log, ({ row }) => setShown({ at, node: row }));
  }

  function close() {
    setShown(null);
    onClosed();
  }

  const menu = shown && (
    <ContextMenu
      label="Row actions"
      at={shown.at}
      entries={menuEntries(nodeCommands(), { log, node: shown.node })}
      onClose={close}
    />
  );
  return { open, menu };
}

export function isMenuKey({ key, shiftKey }: KeyboardEvent): boolean {
  return key === "ContextMenu" || (key === "F10" && shiftKey);
}

/** Where a menu that is opened by key belongs: under the words of the row with this element id. */
export function pointBelowRow(elementId: string): Point {
  const box = document.getElementById(elementId)?.querySelector(".node-words")?.getBoundingClientRect();
  return box ? { x: box.left, y: box.bottom } : { x: innerWidth / 3, y: innerHeight / 3 };
}
