import type { Model, Option } from "@meantime/model";
import type { Settings } from "./settings";

/**
 * Gives the keys that it adds to an option's result, or none if the model has nothing for it. It may throw a `StudyError`.
 * `earlier` is what the analyses before it gave.
 */
export type Analysis<Results> = (
  model: Model,
  settings: Settings,
  option: Option,
  earlier: Partial<Results>,
) => Partial<Results>;
