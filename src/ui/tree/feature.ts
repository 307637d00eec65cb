import type { Feature } from "../shell/feature.ts";
import { treeCommands } from "./commands.ts";
import { TreeView } from "./TreeView.tsx";

export const treeFeature: Feature = {
  views: [{ id: "tree", title: "Tree", order: 20, component: TreeView }],
  commands: treeCommands,
};
