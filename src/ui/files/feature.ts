import { lazy } from "react";
import type { Feature } from "../shell/feature.ts";

const FilesView = lazy(async () => ({ default: (await import("./FilesView.tsx")).FilesView }));

export const filesFeature: Feature = {
  views: [{ id: "files", title: "Files", order: 40, component: FilesView }],
};
