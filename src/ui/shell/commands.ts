import type { Row } from "../../viewer/types/index.ts";
import { showView } from "../state/navigation.ts";
import { withSelection } from "../state/selection.ts";
import { activeLog, type OpenLog } from "../state/store.ts";
import { toastError } from "../state/toast.ts";
import type { MenuEntry } from "../widgets/Menu.tsx";
import type { Command, CommandContext, View } from "./feature.ts";
import { describeKeys, matchesKeys } from "./keys.ts";
import { contributions } from "./registry.ts";

export function viewsOf(log: OpenLog): View[] {
  return contributions("views").filter((view) => view.when?.(log) ?? true);
}

function viewCommands(): Command[] {
  const log = activeLog();
  if (!log) return [];
  return viewsOf(log).map((view, index) => ({
    id: `view.${view.id}`,
    title: `Go to ${view.title}`,
    keys: [String(index + 1)],
    run: () => showView(view.id),
  }));
}

/** The one list behind keys and menus. */
export function allCommands(): Command[] {
  return [...contributions("commands"), ...contributions("shareCommands"), ...viewCommands()];
}

export function isAvailable(command: Command, context: CommandContext): boolean {
  return command.when?.(context) ?? true;
}

export function runCommand(command: Command): void {
  const log = activeLog();
  if (command.nodeMenu === undefined) void runIfAvailable(command, { log, node: null });
  else if (log) withSelection(log, (now) => runIfAvailable(command, { log: now.log, node: now.row }));
}

async function runIfAvailable(command: Command, context: CommandContext): Promise<void> {
  try {
    if (isAvailable(command, context)) await command.run(context);
  } catch (error) {
    toastError(error);
  }
}

interface NodeCommand extends Omit<Command, "when" | "run"> {
  nodeMenu: string;
  when?(node: Row, log: OpenLog): boolean;
  run(node: Row, log: OpenLog): void | Promise<void>;
}

/** Makes a command that acts on the selected row. */
export function nodeCommand({ when, run, ...rest }: NodeCommand): Command {
  return {
    ...rest,
    when: ({ node, log }) => node !== null && log !== null && (when?.(node, log) ?? true),
    run: ({ node, log }) => (node && log ? run(node, log) : undefined),
  };
}

export function menuEntries(commands: Command[], context: CommandContext): MenuEntry[] {
  return commands
    .filter((command) => isAvailable(command, context))
    .map((command) => ({
      id: command.id,
      title: command.title,
      hint: command.keys?.[0] && describeKeys(command.keys[0]),
      group: command.nodeMenu,
      run: () => runCommand(command),
    }));
}

export function nodeCommands(): Command[] {
  return allCommands().filter((command) => command.nodeMenu !== undefined);
}

/** Runs the first of the commands that the key press is bound to, and says whether there was one. */
export function runCommandForKey(commands: Command[], event: KeyboardEvent): boolean {
  const command = commands.find(({ keys }) => keys?.some((key) => matchesKeys(event, key)));
  if (!command) return false;
  event.preventDefault();
  runCommand(command);
  return true;
}

const takesTyping = "input, textarea, select, [contenteditable], [role=menu], [role=dialog]";

export function handleGlobalKey(event: KeyboardEvent): void {
  if (event.defaultPrevented) return;
  const isTyping = event.target instanceof Element && event.target.closest(takesTyping) !== null;
  if (isTyping && !event.ctrlKey && !event.metaKey) return;
  const context = { log: activeLog(), node: null };
  const commands = allCommands().filter((each) => each.nodeMenu === undefined && isAvailable(each, context));
  runCommandForKey(commands, event);
}
