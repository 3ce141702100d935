import type { Rule } from "../rule";
import { capacityWithoutEffect } from "./capacity-without-effect";
import { goalIgnores } from "./goal-ignores";
import { plannedWorkStopsRedundancy } from "./planned-work-stops-redundancy";
import { spareInTwoBlocks } from "./spare-in-two-blocks";
import { storeNeverRefilled } from "./store-never-refilled";

export const plantRules: Rule[] = [
  plannedWorkStopsRedundancy,
  spareInTwoBlocks,
  capacityWithoutEffect,
  storeNeverRefilled,
  goalIgnores,
];
