import { filesFeature } from "./files/feature.ts";
import { inspectorFeature } from "./inspector/feature.ts";
import { openingFeature } from "./opening/feature.ts";
import { overviewFeature } from "./overview/feature.ts";
import { searchFeature } from "./search/feature.ts";
import { paletteFeature } from "./palette/feature.ts";
import { sourcesFeature } from "./sources/feature.ts";
import { linksFeature } from "./links/feature.ts";
import { sharingFeature } from "./sharing/feature.ts";
import { payloadsFeature } from "./payloads/feature.ts";
import { timingFeature } from "./timing/feature.ts";
import { outputsFeature } from "./outputs/feature.ts";
import { dependenciesFeature } from "./dependencies/feature.ts";
import { compareFeature } from "./compare/feature.ts";
import { findingsFeature } from "./findings/feature.ts";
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
  searchFeature,
  paletteFeature,
  sourcesFeature,
  linksFeature,
  sharingFeature,
  payloadsFeature,
  timingFeature,
  outputsFeature,
  dependenciesFeature,
  compareFeature,
  findingsFeature,
  themeFeature,
];
