import { COST_KINDS, DOWN_CAUSES } from "../../result";

/** A unit is `UP`, or down for the reason at this place in `DOWN_CAUSES`. */
export const UP = -1;
export const REPAIR = DOWN_CAUSES.indexOf("repair");
export const PREVENTIVE = DOWN_CAUSES.indexOf("preventive");
export const INSPECTION = DOWN_CAUSES.indexOf("inspection");
export const DELAY = DOWN_CAUSES.indexOf("delay");
export const WAITING_FOR_CREW = DOWN_CAUSES.indexOf("waitingForCrew");
export const WAITING_FOR_PART = DOWN_CAUSES.indexOf("waitingForPart");
export const UNDETECTED = DOWN_CAUSES.indexOf("undetected");
export const UNREPAIRED = DOWN_CAUSES.indexOf("unrepaired");

export const COST = Object.fromEntries(COST_KINDS.map((kind, index) => [kind, index])) as Record<
  (typeof COST_KINDS)[number],
  number
>;
