import type { Measure } from "../measure.ts";

export const measureSources: Measure = async () => [];
