import { collection, optional, preset, reference, text } from "../../spec/spec";
import { calculation } from "./calculation";
import { itemDeviceKeys } from "./device";
import { conditions, part } from "./part";
import { safetyFunction } from "./safety-function";

export type { Calculation } from "./calculation";
export { DATA_SHEET_FIGURES, DATA_SHEET_NAMES, type Device } from "./device";
export { modeSafetyKeys } from "./mode";
export type { Conditions, Part } from "./part";
export type { SafetyFunction } from "./safety-function";
export { type DevicePlace, devicePlaces, inherited, type Subsystem } from "./subsystem";

export const itemSafetyKeys = {
  function: optional("What the item is for.", text()),
  part: optional("A handbook prediction of its constant failure rate.", part),
  conditions: optional("What the handbook parts within it inherit, unless they state their own.", conditions),
  ...itemDeviceKeys,
  spuriousTripsOf: optional(
    "The item stands for this function's spurious trips: it fails at their rate, and its repair is the restart.",
    reference("/model/safetyFunctions"),
  ),
};

export const safetyKeys = {
  safetyFunctions: preset("The functions whose SIL is verified.", collection(safetyFunction, 5000), []),
  calculations: preset("Calculations that stand by themselves.", collection(calculation, 1000), []),
};
