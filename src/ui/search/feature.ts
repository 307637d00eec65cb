import { lazy } from "react";
import type { Row } from "../../viewer/types/index.ts";
import { nodeCommand } from "../shell/commands.ts";
import type { Command, Feature } from "../shell/feature.ts";
import { showView } from "../state/navigation.ts";
import { toggleBookmark } from "./bookmarks.ts";
import { HeaderBox } from "./HeaderBox.tsx";
import type { NodeSearch } from "./node-queries.ts";
import { SearchRunner } from "./SearchRunner.tsx";
import { queryOf, searchBox } from "./state.ts";
import { stepHit } from "./steps.ts";

const SearchPanel = lazy(async () => ({ default: (await import("./SearchPanel.tsx")).SearchPanel }));

function stepCommand(name: string, step: number, keys: string[]): Command {
  return {
    id: `search.${name}`,
    title: `Go to the ${name} result`,
    keys,
    when: ({ log }) => log !== null && queryOf(log) !== "",
    run: ({ log }) => (log ? stepHit(log, step) : undefined),
  };
}

function searchCommand(search: NodeSearch, title: string, when: (node: Row) => boolean): Command {
  return nodeCommand({
    id: `search.${search}`,
    title,
    nodeMenu: "search",
    when,
    run: async (node, log) => (await import("./search-from-node.ts")).searchFromNode(log, node.id, search),
  });
}

/** An id with a colon is that of a list's entry, which a query cannot name. */
const isSubtree = (node: Row) => node.expanded !== null && !node.id.includes(":");
const isNamed = (node: Row) => node.text.trim() !== "";
const isNamedParent = (node: Row) => node.expanded !== null && isNamed(node);
const isTimed = (node: Row) => node.durationMs !== undefined && node.kind !== "evaluationprofileentry";

export const searchFeature: Feature = {
  treePanels: [{ id: "search", order: 10, component: SearchPanel }],
  headerItems: [{ id: "search", order: 10, component: HeaderBox }],
  overlays: [{ id: "search-runner", component: SearchRunner }],
  commands: [
    {
      id: "search.focus",
      title: "Search the log",
      // After the rest, so that a view with a find of its own keeps Mod+F.
      order: 90,
      keys: ["/", "Mod+F"],
      when: ({ log }) => log !== null,
      run() {
        searchBox()?.focus();
        searchBox()?.select();
        showView("tree");
      },
    },
    stepCommand("next", 1, ["F3", "Mod+G"]),
    stepCommand("previous", -1, ["Shift+F3", "Mod+Shift+G"]),
    searchCommand("subtree", "Search in this subtree", isSubtree),
    searchCommand("not-subtree", "Exclude this subtree", isSubtree),
    searchCommand("name", "Find the same name", isNamed),
    searchCommand("under-name", "Search under the same name", isNamedParent),
    searchCommand("not-under-name", "Exclude what is under the same name", isNamedParent),
    searchCommand("during", "Search during this node", isTimed),
    nodeCommand({
      id: "bookmark.toggle",
      title: "Add or remove bookmark",
      keys: ["Mod+B"],
      nodeMenu: "bookmark",
      run: (node, log) => toggleBookmark(log, node.id),
    }),
  ],
};
