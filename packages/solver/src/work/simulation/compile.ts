import type { Model } from "@meantime/model";
import { buildSystem } from "../system/build";
import { Plant } from "./engine/plant";
import { Laws } from "./random/streams";
import { RULES } from "./rules";

/** A model made ready to simulate, with the rules that it uses. Options that share `laws` share their tables. */
export function compile(model: Model, laws = new Laws()): Plant {
  return new Plant(buildSystem(model), laws, RULES);
}
