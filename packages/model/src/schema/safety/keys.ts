import { collection, optional, preset, text } from "../../spec/spec";
import { calculation } from "./calculation";
import { conditions, part } from "./part";
import { safetyFunction } from "./safety-function";

export type { Calculation } from "./calculation";
export { modeSafetyKeys } from "./mode";
export type { Conditions, Part } from "./part";
export type { SafetyFunction, Subsystem, Voting } from "./safety-function";

export const itemSafetyKeys = {
  function: optional("What the item is for.", text()),
  part: optional("A handbook prediction of its constant failure rate.", part),
  conditions: optional("What the handbook parts within it inherit, unless they state their own.", conditions),
};

export const safetyKeys = {
  safetyFunctions: preset("The functions whose SIL is verified.", collection(safetyFunction, 5000), []),
  calculations: preset("Calculations that stand by themselves.", collection(calculation, 1000), []),
};
