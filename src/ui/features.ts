import { filesFeature } from "./files/feature.ts";
import { inspectorFeature } from "./inspector/feature.ts";
import { openingFeature } from "./opening/feature.ts";
import { overviewFeature } from "./overview/feature.ts";
import type { Feature } from "./shell/feature.ts";
import { themeFeature } from "./theme/feature.ts";
import { treeFeature } from "./tree/feature.ts";

/** Everything the page offers. A new feature is a folder with a `feature.ts`, and a line here. */
export const features: Feature[] = [
  openingFeature,
  overviewFeature,
  treeFeature,
  inspectorFeature,
  filesFeature,
  themeFeature,
];
