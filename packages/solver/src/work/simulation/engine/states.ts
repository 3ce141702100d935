import { COST_KINDS, type CostKind, DOWN_CAUSES } from "../../result";

// The event loop compares with `undefined`, `true` and `false` in full: V8 takes five tests to find a value truthy.

/** In place of an index: there is none. */
export const NONE = -1;

/**
 * The first value of a field that holds a time or an amount, until a history sets it. Were it 0, V8 would take the
 * field for a whole number and compile the event loop twice.
 */
export const UNSET = Number.NaN;

/** An asset is `UP`, or down for the reason at this place in `DOWN_CAUSES`. */
export const UP = -1;
export const REPAIR = DOWN_CAUSES.indexOf("repair");
export const PREVENTIVE = DOWN_CAUSES.indexOf("preventive");
export const INSPECTION = DOWN_CAUSES.indexOf("inspection");
export const DELAY = DOWN_CAUSES.indexOf("delay");
export const WAITING_FOR_CREW = DOWN_CAUSES.indexOf("waitingForCrew");
export const WAITING_FOR_PART = DOWN_CAUSES.indexOf("waitingForPart");
export const UNDETECTED = DOWN_CAUSES.indexOf("undetected");
export const UNREPAIRED = DOWN_CAUSES.indexOf("unrepaired");
export const SHUTDOWN = DOWN_CAUSES.indexOf("shutdown");
// Production is lost in these while the asset is up.
export const DEGRADED = DOWN_CAUSES.indexOf("degraded");
export const RAMP_UP = DOWN_CAUSES.indexOf("rampUp");
export const CAPACITY = DOWN_CAUSES.indexOf("capacity");

export const COST = Object.fromEntries(COST_KINDS.map((kind, index) => [kind, index])) as Record<CostKind, number>;
