import { lazy } from "react";
import type { Feature } from "../shell/feature.ts";
import { useStore } from "../state/store.ts";
import { chooseAnotherLog, compareArrivals, showNextLog } from "./logs.ts";
import { LogSwitcher } from "./LogSwitcher.tsx";

export const compareFeature: Feature = {
  start: compareArrivals,
  views: [{ id: "compare", title: "Compare", order: 80, component: lazy(() => import("./CompareView.tsx")) }],
  headerItems: [{ id: "logs", order: 20, component: LogSwitcher }],
  commands: [
    {
      id: "compare.add",
      title: "Compare with another log…",
      when: ({ log }) => log !== null,
      run: chooseAnotherLog,
    },
    {
      id: "compare.next",
      title: "Switch to the next open log",
      when: () => useStore.getState().logs.length > 1,
      run: showNextLog,
    },
  ],
};
