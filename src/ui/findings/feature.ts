import { lazy } from "react";
import type { Feature } from "../shell/feature.ts";

export const findingsFeature: Feature = {
  overviewCards: [
    {
      id: "findings",
      order: 70,
      width: "half",
      waitsForLoad: true,
      component: lazy(() => import("./FindingsCard.tsx")),
    },
  ],
};
