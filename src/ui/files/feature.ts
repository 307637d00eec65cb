import type { Feature } from "../shell/feature.ts";
import { FilesView } from "./FilesView.tsx";

export const filesFeature: Feature = {
  views: [{ id: "files", title: "Files", order: 40, component: FilesView }],
};
