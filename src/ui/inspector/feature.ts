import { lazy } from "react";
import type { KindName, NodeDetails } from "../../viewer/types/index.ts";
import type { Feature } from "../shell/feature.ts";
import { CommandLineTab } from "./CommandLineTab.tsx";
import { ownerOf } from "./owner.ts";
import { TextTab } from "./TextTab.tsx";

const PropertiesTab = lazy(async () => ({ default: (await import("./ScopedTab.tsx")).PropertiesTab }));
const ItemsTab = lazy(async () => ({ default: (await import("./ScopedTab.tsx")).ItemsTab }));

/** For these the inspector's title says it all, unless it is too long. */
const namedKinds: KindName[] = ["build", "project", "projectevaluation", "target", "task", "folder"];
const longestTitle = 80;

function hasMoreText({ line, text, value }: NodeDetails): boolean {
  return !namedKinds.includes(line.kind) || value !== undefined || text.length > longestTitle;
}

const hasOwner = (details: NodeDetails) => ownerOf(details) !== undefined;

export const inspectorFeature: Feature = {
  inspectorTabs: [
    {
      id: "command-line",
      title: "Command line",
      order: 10,
      applies: (details) => details.commandLines.length > 0,
      component: CommandLineTab,
    },
    { id: "text", title: "Text", order: 20, applies: hasMoreText, component: TextTab },
    { id: "properties", title: "Properties", order: 70, applies: hasOwner, component: PropertiesTab },
    { id: "items", title: "Items", order: 71, applies: hasOwner, component: ItemsTab },
  ],
};
