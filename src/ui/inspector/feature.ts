import type { KindName, NodeDetails } from "../../viewer/types/index.ts";
import type { Feature } from "../shell/feature.ts";
import { CommandLineTab } from "./CommandLineTab.tsx";
import { TextTab } from "./TextTab.tsx";

/** For these the inspector's title says it all, unless it is too long. */
const namedKinds: KindName[] = ["build", "project", "projectevaluation", "target", "task", "folder"];
const longestTitle = 80;

function hasMoreText({ line, text, value }: NodeDetails): boolean {
  return !namedKinds.includes(line.kind) || value !== undefined || text.length > longestTitle;
}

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
  ],
};
