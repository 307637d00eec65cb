import { useEffect } from "react";
import { allCommands, runCommand } from "../shell/commands.ts";

/** A double click opens a row that has children, so only the others go to their source. */
function onDoubleClick({ target }: MouseEvent): void {
  if (
    !(target instanceof Element) ||
    !target.closest("[aria-label=Build] [role=treeitem]:not([aria-expanded])")
  )
    return;
  const command = allCommands().find(({ id }) => id === "source.go");
  if (command) runCommand(command);
}

export function DoubleClickListener() {
  useEffect(() => {
    document.addEventListener("dblclick", onDoubleClick, true);
    return () => document.removeEventListener("dblclick", onDoubleClick, true);
  }, []);
  return null;
}
