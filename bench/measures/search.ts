import type { Measure } from "../measure.ts";

export const measureSearch: Measure = async () => [];
