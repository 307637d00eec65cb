import type { Feature } from "../shell/feature.ts";

export const sourcesFeature: Feature = {};
