import type { Model, Option } from "@meantime/model";
import type { Fields } from "./description/terms";
import type { Settings } from "./settings";

/**
 * Gives the keys that it adds to an option's result, or none if the model has nothing for it. It may throw a `StudyError`.
 * `earlier` is what the analyses before it gave. One that may take long says how far it has got, from 0 to 1.
 */
export type Analysis<Results> = (
  model: Model,
  settings: Settings,
  option: Option,
  earlier: Partial<Results>,
  onProgress?: (share: number, message: string) => void,
) => Partial<Results>;

/** What a folder of the solver adds to each option's result: the steps that compute it, and its keys described. */
export interface AnalysisFolder<Results, Earlier = unknown> {
  steps: Analysis<Results & Earlier>[];
  fields: Fields<Results>;
  /** Never set: it carries the type. */
  results?: Results;
}
