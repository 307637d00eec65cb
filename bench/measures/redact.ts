import type { Measure } from "../measure.ts";

export const measureRedact: Measure = async () => [];
