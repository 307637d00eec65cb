import { lazy } from "react";
import type { Feature } from "../shell/feature.ts";
import { showOutputs, tabTitles, type TabId } from "./tabs.ts";

export const outputsFeature: Feature = {
  views: [{ id: "outputs", title: "Outputs", order: 55, component: lazy(() => import("./OutputsView.tsx")) }],
  overviewCards: [
    { id: "rebuilds", order: 40, width: "half", component: lazy(() => import("./RebuildsCard.tsx")) },
  ],
  inspectorTabs: [
    {
      id: "why-rebuilt",
      title: "Why it rebuilt",
      order: 40,
      applies: ({ line }) => line.kind === "target" && !line.dim,
      component: lazy(() => import("./WhyRebuiltTab.tsx")),
    },
  ],
  commands: Object.entries(tabTitles).map(([id, title]) => ({
    id: `outputs.${id}`,
    title: `Outputs: ${title}`,
    when: ({ log }) => log !== null,
    run: () => showOutputs(id as TabId),
  })),
};
