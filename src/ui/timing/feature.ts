import { lazy } from "react";
import type { CommandContext, Feature } from "../shell/feature.ts";

const actions = () => import("./actions.ts");
const hasLoaded = ({ log }: CommandContext) => log !== null && log.status.phase !== "loading";

export const timingFeature: Feature = {
  views: [
    { id: "timeline", title: "Timeline", order: 30, component: lazy(() => import("./TimelineView.tsx")) },
  ],
  overviewCards: [
    {
      id: "time",
      order: 30,
      width: "half",
      waitsForLoad: true,
      component: lazy(() => import("./TimeCard.tsx")),
    },
  ],
  commands: [
    {
      id: "timeline.show-node",
      title: "Show in timeline",
      nodeMenu: "go",
      when: (context) => hasLoaded(context) && context.node !== null,
      run: async ({ log, node }) =>
        log && node ? (await actions()).showInTimeline(log.api, node.id) : undefined,
    },
  ],
  shareCommands: [
    {
      id: "timeline.save-trace",
      title: "Save a trace for Perfetto",
      order: 60,
      when: hasLoaded,
      run: async ({ log }) => (log ? (await actions()).saveTrace(log) : undefined),
    },
  ],
};
