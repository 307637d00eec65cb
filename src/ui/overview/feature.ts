import type { Feature } from "../shell/feature.ts";
import { ErrorCards } from "./ErrorCards.tsx";
import { NoticesCard } from "./NoticesCard.tsx";
import { OverviewView } from "./OverviewView.tsx";
import { SilentFailureCards, UnfinishedCards } from "./SuspectCards.tsx";
import { WarningsCard } from "./WarningsCard.tsx";

export const overviewFeature: Feature = {
  views: [{ id: "overview", title: "Overview", order: 10, component: OverviewView }],
  overviewCards: [
    { id: "notices", order: 5, width: "wide", component: NoticesCard },
    { id: "errors", order: 10, width: "wide", component: ErrorCards },
    { id: "silent-failures", order: 11, width: "wide", component: SilentFailureCards },
    { id: "unfinished", order: 12, width: "wide", component: UnfinishedCards },
    { id: "warnings", order: 60, width: "half", component: WarningsCard },
  ],
};
