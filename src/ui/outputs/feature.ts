import { lazy, type ComponentType } from "react";
import type { Feature } from "../shell/feature.ts";
import { showOutputs, tabTitles, type TabId } from "./tabs.ts";

function card(name: keyof typeof import("./RebuildsCard.tsx")) {
  return lazy<ComponentType<object>>(async () => ({ default: (await import("./RebuildsCard.tsx"))[name] }));
}

export const outputsFeature: Feature = {
  views: [{ id: "outputs", title: "Outputs", order: 55, component: lazy(() => import("./OutputsView.tsx")) }],
  overviewCards: [
    { id: "rebuilds", order: 40, width: "half", waitsForLoad: true, component: card("RebuildsCard") },
    { id: "clean-build", order: 90, width: "wide", waitsForLoad: true, component: card("CleanBuildCard") },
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
