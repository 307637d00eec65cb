/** Plain data about how properties, items and targets came to be as they are. */

import type { ConditionPart, ExplainedCondition } from "../../analysis/conditions/explain.ts";
import type { ItemStep } from "../../analysis/history/item-steps.ts";
import type { PropertyHistory, PropertyStep } from "../../analysis/history/property.ts";
import type { TargetExplanation } from "../../analysis/history/target.ts";
import type { ProjectInstance } from "./sources.ts";

export type { ConditionPart, ExplainedCondition, ItemStep, PropertyStep };

export interface PropertyAnswer extends ProjectInstance, PropertyHistory {
  name: string;
  /** The last value, after any that targets gave it. Null if it was never set. */
  value: string | null;
}

export interface PropertyGroup {
  /** After evaluation. Null for the projects that do not set it. */
  value: string | null;
  projects: ProjectInstance[];
}

export interface TargetAnswer extends ProjectInstance, TargetExplanation {
  /** The outcome as a sentence. */
  summary: string;
}

export interface ItemAnswer extends ProjectInstance {
  type: string;
  spec: string;
  /** Present if the history is that of this metadata alone. */
  metadata?: string;
  history: ItemStep[];
}

export interface HistoryOptions {
  /** A path, a file name, a name without extension, or a part of a path. */
  project?: string;
  /** The most answers to give. */
  limit?: number;
}
