// What the sections of MIL-HDBK-217F share.
import type { Conditions, Part } from "@meantime/model";
import { exp } from "../../math/elementary";

export type PartOf<Family extends Part["family"]> = Extract<Part, { family: Family }>;
export type Environment = NonNullable<Conditions["environment"]>;
export type Quality = NonNullable<Conditions["quality"]>;
export type Edition = NonNullable<Conditions["edition"]>;

/** "mil-spec" is the lowest military level that the family has. */
export type Qualities = Partial<Record<Quality, number>> & Record<"mil-spec" | "lower", number>;
/** In the order of `COLUMNS`. Null: the part is not to be used there. */
export type ByEnvironment = readonly (number | null)[] & { length: 14 };
/** Each value holds up to and including its bound. */
export type Bands<T = number> = readonly (readonly [upTo: number, value: T])[];

// biome-ignore format: the tables' heading
export const COLUMNS: Environment[] = ["GB", "GF", "GM", "NS", "NU", "AIC", "AIF", "AUC", "AUF", "ARW", "SF", "MF", "ML", "CL"];

export function twoLevels(lower: number, military = 1): Qualities {
  return { "mil-spec": military, lower };
}

/** Established reliability levels, above the family's own two. */
export function established(military: number, lower: number): Qualities {
  return { S: 0.03, R: 0.1, P: 0.3, M: 1, "mil-spec": military, lower };
}

export const SEMICONDUCTOR_QUALITY: Qualities = {
  JANTXV: 0.7,
  JANTX: 1,
  JAN: 2.4,
  "mil-spec": 2.4,
  lower: 5.5,
  plastic: 8,
};

/** The handbook adds 273, not 273.15. */
export function kelvin(celsius: number): number {
  return celsius + 273;
}

/** Arrhenius acceleration over 25 °C, for an activation energy over Boltzmann's constant, in kelvin. */
export function acceleration(activation: number, celsius: number): number {
  return exp(-activation * (1 / kelvin(celsius) - 1 / 298));
}

/** The same for an activation energy in electronvolts. */
export function arrhenius(energy: number, celsius: number): number {
  return acceleration(energy / 8.617e-5, celsius);
}
