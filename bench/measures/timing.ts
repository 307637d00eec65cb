import type { Measure } from "../measure.ts";

export const measureTiming: Measure = async () => [];
