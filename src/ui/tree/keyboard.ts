import { nodeCommands, runCommandForKey } from "../shell/commands.ts";
import { withSelection, type Selection } from "../state/selection.ts";
import type { OpenLog } from "../state/store.ts";
import { rowAfterKey } from "../widgets/HugeList.tsx";
import { select, selectIndex, selectParent, setExpanded, toggle } from "./actions.ts";

type Step = (selection: Selection) => void | Promise<void>;

const steps: Record<string, Step | undefined> = {
  ArrowRight: async ({ log, row, index }) => {
    if (row.expanded === false) return setExpanded(log, row.id, true);
    // A filter can leave an expanded row without children.
    const next = (await log.api.tree.rows(index + 1, 1)).rows[0];
    if (next && next.depth > row.depth) select(log, next.id);
  },
  ArrowLeft: ({ log, row }) => (row.expanded ? setExpanded(log, row.id, false) : selectParent(log, row)),
  Backspace: ({ log, row }) => selectParent(log, row),
  " ": ({ log, row }) => toggle(log, row),
};

/** Moves that wait for their turn. They are made in one go, so that a held key never runs on after release. */
let waitingMoves: { logId: number; keys: string[] } | null = null;

function move(log: OpenLog, key: string, pageSize: number): void {
  if (waitingMoves?.logId === log.id) {
    waitingMoves.keys.push(key);
    return;
  }
  const moves = { logId: log.id, keys: [key] };
  waitingMoves = moves;
  withSelection(log, ({ index, total }) => {
    if (waitingMoves === moves) waitingMoves = null;
    const target = moves.keys.reduce((from, each) => rowAfterKey(each, from, total, pageSize) ?? from, index);
    return selectIndex(log, target);
  });
}

const typingPauseMs = 700;
let typed = { prefix: "", at: 0 };

/** A name starts with a letter, which leaves digits and symbols free to be shortcuts. */
function typeAheadStep(event: KeyboardEvent): Step | undefined {
  const earlier = event.timeStamp - typed.at < typingPauseMs ? typed.prefix : "";
  const allowed = earlier === "" ? /^[\p{L}_]$/u : /^[\p{L}\p{N}_.]$/u;
  if (!allowed.test(event.key)) return undefined;
  const prefix = earlier + event.key.toLowerCase();
  typed = { prefix, at: event.timeStamp };

  return async ({ log, row }) => {
    if (earlier !== "" && row.text.toLowerCase().startsWith(prefix)) return;
    const id = await log.api.tree.findSibling(row.id, prefix);
    if (id !== null) select(log, id);
  };
}

export function handleTreeKey(event: KeyboardEvent, log: OpenLog, pageSize: number): void {
  const isMove = rowAfterKey(event.key, 0, 1, pageSize) !== null;
  if (!isMove) waitingMoves = null;
  if (isMove || steps[event.key] || event.key === "Enter") typed = { prefix: "", at: 0 };
  if (runCommandForKey(nodeCommands(), event)) return;
  const hasModifier = event.ctrlKey || event.metaKey;
  if (event.altKey || (hasModifier && event.key !== "Home" && event.key !== "End")) return;

  const step = steps[event.key] ?? typeAheadStep(event);
  if (isMove) move(log, event.key, pageSize);
  else if (step) withSelection(log, step);
  else return;
  event.preventDefault();
}
