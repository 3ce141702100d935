import type { Model } from "@meantime/model";
import type { Settings } from "./settings";

/** Gives the keys that it adds to an option's result, or none if the model has nothing for it. It may throw a `StudyError`. */
export type Analysis<Results> = (model: Model, settings: Settings) => Partial<Results>;
