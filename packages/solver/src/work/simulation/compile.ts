import type { Model } from "@meantime/model";
import { buildSystem } from "../system/build";
import { Plant } from "./engine/plant";
import { TimeDistributions } from "./random/streams";
import { RULES } from "./rules";

/** A model made ready to simulate, with the rules that it uses. Options that share `distributions` share their tables. */
export function compile(model: Model, distributions = new TimeDistributions()): Plant {
  return new Plant(buildSystem(model), distributions, RULES);
}
