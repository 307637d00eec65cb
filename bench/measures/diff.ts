import type { Measure } from "../measure.ts";

export const measureDiff: Measure = async () => [];
