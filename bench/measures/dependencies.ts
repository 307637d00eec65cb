import type { Measure } from "../measure.ts";

export const measureDependencies: Measure = async () => [];
