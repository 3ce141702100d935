import type { Check } from "../check";
import { constraintsStandAlone } from "./constraints-stand-alone";
import { eventsAreDefined } from "./events-are-defined";
import { gatesDoNotLoop } from "./gates-do-not-loop";
import { hazardsCanBeRanked } from "./hazards-can-be-ranked";
import { treesAreConnected } from "./trees-are-connected";

export const treeChecks: Check[] = [
  treesAreConnected,
  gatesDoNotLoop,
  constraintsStandAlone,
  eventsAreDefined,
  hazardsCanBeRanked,
];
