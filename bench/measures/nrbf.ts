import type { Measure } from "../measure.ts";

export const measureNrbf: Measure = async () => [];
