import { lazy, type ComponentType } from "react";
import type { Feature } from "../shell/feature.ts";
import { holdsPayloads } from "./accepts.ts";
import { PayloadsOverlay } from "./PayloadsOverlay.tsx";

const WarningTab = lazy(async () => ({ default: (await import("./Warnings.tsx")).WarningTab }));
const WarningsCard = lazy<ComponentType<object>>(async () => ({
  default: (await import("./Warnings.tsx")).WarningsCard,
}));
const DecodeBanner = lazy(async () => ({ default: (await import("./DecodeBanner.tsx")).DecodeBanner }));

export const payloadsFeature: Feature = {
  overlays: [{ id: "payloads", component: PayloadsOverlay }],
  fileHandlers: [
    { accepts: holdsPayloads, open: async (file) => (await import("./actions.ts")).showDropped(file) },
  ],
  fileBanners: [{ id: "payloads", component: DecodeBanner }],
  overviewCards: [{ id: "payloads", order: 70, width: "half", waitsForLoad: true, component: WarningsCard }],
  inspectorTabs: [
    {
      id: "resource",
      title: "Resource",
      order: 15,
      applies: ({ line }) => line.code === "MSB3825",
      component: WarningTab,
    },
  ],
};
