import type { Measure } from "../measure.ts";

export const measureOutputs: Measure = async () => [];
