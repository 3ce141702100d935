import type { Model } from "@meantime/model";

/** The ways of computing what a plant does. A fault tree is one when it is generated from the block diagram. */
export type Method = "closed-form" | "renewal" | "markov" | "simulation" | "fault-tree";

/** A key that some methods cannot follow. */
export interface Restriction<Owner> {
  honouredBy: readonly Method[];
  /** Follows the owner's name: `"Pump" needs a crew`. */
  says: string;
  /** Whether the key acts. Default: it is given, and is not false, zero or empty. */
  acts?: (owner: Owner, model: Model) => unknown;
}

/** Every method follows the key in all the figures that it gives. A fault tree gives no money and no production. */
export const BY_ALL = "by all";
/** The key has no bearing on what the plant does: it is a label, or belongs to another analysis. */
export const NO_BEARING = "no bearing";
/** The key holds keys that have a table of their own. */
export const SEE_ITS_KEYS = "see its keys";

/** One row for each key. A key that is added to the format does not compile until it has its row. */
export type Table<Owner> = {
  [Key in keyof Required<Owner>]: Restriction<Owner> | typeof BY_ALL | typeof NO_BEARING | typeof SEE_ITS_KEYS;
};

/** The simulation honours every key, and of the other methods only these do. */
export function onlyBy<Owner>(
  methods: Exclude<Method, "simulation">[],
  says: string,
  acts?: Restriction<Owner>["acts"],
): Restriction<Owner> {
  return { honouredBy: ["simulation", ...methods], says, acts };
}

export function simulated<Owner>(says: string, acts?: Restriction<Owner>["acts"]): Restriction<Owner> {
  return onlyBy([], says, acts);
}
