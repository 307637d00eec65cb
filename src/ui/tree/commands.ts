import type { Arrangement, Row } from "../../viewer/types/index.ts";
import { nodeCommand } from "../shell/commands.ts";
import type { Command } from "../shell/feature.ts";
import { showNode, showView } from "../state/navigation.ts";
import type { OpenLog } from "../state/store.ts";
import { copyText } from "../widgets/transfer.ts";
import { arrange, setSubtreeExpanded, useFilterBar } from "./actions.ts";

const hasChildren = (node: Row) => node.expanded !== null;

async function copy(log: OpenLog, node: Row, scope: "node" | "children" | "subtree" | "visible") {
  const { text, cut } = await log.api.tree.copyText(node.id, scope);
  await copyText(text, cut ? "Copied the first part: the whole is too large for the clipboard" : "Copied");
}

function sortCommand(sort: NonNullable<Arrangement["sort"]>): Command {
  return nodeCommand({
    id: `node.sort-by-${sort}`,
    title: `Sort children by ${sort}`,
    nodeMenu: "arrange",
    when: (node) => hasChildren(node) && node.arrangement?.sort !== sort,
    run: (node, log) => arrange(log, node.id, { ...node.arrangement, sort }),
  });
}

export const treeCommands: Command[] = [
  nodeCommand({
    id: "node.follow-link",
    title: "Go to the linked node",
    nodeMenu: "go",
    when: (node) => node.link !== undefined,
    run: (node) => node.link && showNode(node.link.id),
  }),
  nodeCommand({
    id: "node.expand-all",
    title: "Expand subtree",
    keys: ["*", "Shift+ArrowRight"],
    nodeMenu: "expand",
    when: hasChildren,
    run: (node, log) => setSubtreeExpanded(log, node.id, true),
  }),
  nodeCommand({
    id: "node.collapse-all",
    title: "Collapse subtree",
    keys: ["-", "Shift+ArrowLeft"],
    nodeMenu: "expand",
    when: hasChildren,
    run: (node, log) => setSubtreeExpanded(log, node.id, false),
  }),
  sortCommand("name"),
  sortCommand("duration"),
  nodeCommand({
    id: "node.filter",
    title: "Filter children…",
    keys: ["Mod+Shift+F"],
    nodeMenu: "arrange",
    when: hasChildren,
    run: (row, log) => {
      showView("tree");
      useFilterBar.setState({ target: { logId: log.id, row } });
    },
  }),
  nodeCommand({
    id: "node.reset-arrangement",
    title: "Reset sort and filter",
    nodeMenu: "arrange",
    when: (node) => node.arrangement !== undefined,
    run: (node, log) => {
      useFilterBar.setState({ target: null });
      return arrange(log, node.id, {});
    },
  }),
  nodeCommand({
    id: "node.copy",
    title: "Copy",
    keys: ["Mod+C"],
    nodeMenu: "copy",
    run: (node, log) => copy(log, node, "node"),
  }),
  nodeCommand({
    id: "node.copy-value",
    title: "Copy value",
    nodeMenu: "copy",
    when: (node) => node.value !== undefined,
    run: async (node, log) => copyText((await log.api.tree.details(node.id))?.value ?? ""),
  }),
  nodeCommand({
    id: "node.copy-children",
    title: "Copy children",
    nodeMenu: "copy",
    when: hasChildren,
    run: (node, log) => copy(log, node, "children"),
  }),
  nodeCommand({
    id: "node.copy-visible",
    title: "Copy expanded rows",
    nodeMenu: "copy",
    when: (node) => node.expanded === true,
    run: (node, log) => copy(log, node, "visible"),
  }),
  nodeCommand({
    id: "node.copy-subtree",
    title: "Copy subtree",
    keys: ["Mod+Shift+C"],
    nodeMenu: "copy",
    when: hasChildren,
    run: (node, log) => copy(log, node, "subtree"),
  }),
];
