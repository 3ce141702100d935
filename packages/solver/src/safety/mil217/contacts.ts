// Sections 13 and 14: relays, switches and circuit breakers.

import { exp, pow, square } from "../../math/elementary";
import { RELAY_FORMS } from "./relay-tables";
import { degrees, type Prediction, type Sheet } from "./sheet";
import { arrhenius, kelvin, type PartOf, twoLevels } from "./tables";

/** πC of a relay, πC of a switch before Notice 2, and the number of contacts. */
const CONTACT_FORMS: Record<PartOf<"relay">["contacts"], [relay: number, toggle: number, contacts: number]> = {
  SPST: [1, 1, 1],
  DPST: [1.5, 1.5, 2],
  SPDT: [1.75, 1.7, 2],
  "3PST": [2, 2, 3],
  "4PST": [2.5, 2.5, 4],
  DPDT: [3, 3, 4],
  "3PDT": [4.25, 4.2, 6],
  "4PDT": [5.5, 5.5, 8],
  "6PDT": [8, 8, 12],
};

function loadStress({ load, stress }: PartOf<"relay" | "switch">, sheet: Sheet): void {
  const reference = { resistive: 0.8, inductive: 0.4, lamp: 0.2 }[load];
  sheet.factor("load", exp(square(stress / reference)), `${load}, stress ${stress}`);
}

function relayBase(rated: "85" | "125", sheet: Sheet): number {
  if (sheet.edition === "notice-2") return 0.0059 * arrhenius(rated === "85" ? 0.19 : 0.17, sheet.ambient);
  const heat = kelvin(sheet.ambient);
  return rated === "85" ? 0.00555 * exp(pow(heat / 352, 15.7)) : 0.0054 * exp(pow(heat / 377, 10.4));
}

export function relay(part: PartOf<"relay">, sheet: Sheet): Prediction {
  const { cyclesPerHour: cycles, ratedTemperature, type } = part;
  const early = sheet.edition === "notice-1";
  // Before Notice 2, commercial relays have columns of their own for πF and πE.
  const ownColumns = early && !sheet.isMilitary;
  sheet.withinRating(sheet.ambient, Number(ratedTemperature));
  sheet.factor("base", relayBase(ratedTemperature, sheet), `${degrees(sheet.ambient)} of ${ratedTemperature} °C`);
  loadStress(part, sheet);
  sheet.factor("construction", CONTACT_FORMS[part.contacts][0], part.contacts);
  const commercial = cycles > 1000 ? square(cycles / 100) : Math.max(1, cycles / 10);
  sheet.factor("cycling", sheet.isMilitary ? Math.max(0.1, cycles / 10) : commercial, `${cycles} an hour`);
  const form = RELAY_FORMS[type][ownColumns ? 1 : 0];
  sheet.factor(
    "form",
    form ??
      sheet.refuse("quality", "Before Notice 2 this relay has a model in military quality only.", "Use notice-2."),
    type,
  );
  const levels = { R: 0.1, P: 0.3, X: 0.45, U: 0.6, M: 1, L: 1.5 };
  sheet.quality({ ...levels, ...(early ? twoLevels(3, 3) : twoLevels(2.9, 1.5)) });
  sheet.environment(
    ownColumns
      ? [2, 5, 44, 24, 78, 15, 20, 28, 38, 140, 1, 72, 200, null]
      : [1, 2, 15, 8, 27, 7, 9, 11, 12, 46, 0.5, 25, 66, null],
  );
  return sheet.finish("13.1");
}

export function solidStateRelay({ type }: PartOf<"relay-solid-state">, sheet: Sheet): Prediction {
  const early = sheet.edition === "notice-1";
  sheet.factor("base", early ? (type === "solid-state" ? 0.4 : 0.5) : 0.029, type);
  sheet.quality(twoLevels(early ? 4 : 1.9));
  sheet.environment([1, 3, 12, 6, 17, 12, 19, 21, 32, 23, 0.4, 12, 33, 590]);
  return sheet.finish("13.2");
}

// biome-ignore format: a table
const SWITCHES: Record<PartOf<"switch">["type"], number> = {
  toggle: 0.1, pushbutton: 0.1, centrifugal: 3.4, dip: 0.00012, limit: 4.3, "liquid-level": 2.3, microwave: 1.7,
  pressure: 2.8, reed: 0.001, rocker: 0.023, rotary: 0.11, sensitive: 0.49, thermal: 0.031, thumbwheel: 0.18,
};

export function mechanicalSwitch(part: PartOf<"switch">, sheet: Sheet): Prediction {
  const { type, contacts, snapAction } = part;
  const byHand = type === "toggle" || type === "pushbutton";
  if (!byHand) sheet.onlyIn("notice-2");
  if (sheet.edition === "notice-1") {
    const [level, base] = sheet.level(snapAction ? twoLevels(0.034, 0.00045) : twoLevels(0.04, 0.0027));
    const cycles = sheet.need("cyclesPerHour", part.cyclesPerHour);
    sheet.factor("base", base, `${snapAction ? "snap" : "non-snap"} action, ${level}`);
    sheet.factor("cycling", Math.max(1, cycles), `${cycles} an hour`);
    sheet.factor("construction", CONTACT_FORMS[contacts][1], contacts);
  } else {
    sheet.factor("base", SWITCHES[type], type);
    if (byHand) sheet.factor("construction", pow(CONTACT_FORMS[contacts][2], 0.33), contacts);
    sheet.quality(twoLevels(2));
  }
  loadStress(part, sheet);
  sheet.environment([1, 3, 18, 8, 29, 10, 18, 13, 22, 46, 0.5, 25, 67, 1200]);
  return sheet.finish("14.1");
}

export function circuitBreaker({ type, poles, usedAsSwitch }: PartOf<"circuit-breaker">, sheet: Sheet): Prediction {
  sheet.onlyIn("notice-1");
  sheet.factor("base", type === "magnetic" ? 0.02 : 0.038, type);
  sheet.factor("construction", poles, "poles");
  sheet.factor("use", usedAsSwitch ? 10 : 1, usedAsSwitch ? "also a switch" : "not a switch");
  sheet.quality(twoLevels(8.4));
  sheet.environment([1, 2, 15, 8, 27, 7, 9, 11, 12, 46, 0.5, 25, 67, null]);
  return sheet.finish("14.5");
}
