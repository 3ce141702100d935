// Section 11.

import { exp, pow } from "../../math/elementary";
import { degrees, type Prediction, type Sheet } from "./sheet";
import { arrhenius, type Bands, type ByEnvironment, established, kelvin, type PartOf, twoLevels } from "./tables";

/** By rated temperature, before Notice 2: λb = a × exp((hot spot / t)^g), in kelvin. */
type Insulation = Bands<[a: number, t: number, g: number]>;

// biome-ignore format: a table
const TRANSFORMER_CLASSES: Insulation = [
  [85, [0.0018, 329, 15.6]], [105, [0.002, 352, 14]], [130, [0.0018, 364, 8.7]],
  [155, [0.002, 400, 10]], [170, [0.00125, 398, 3.8]], [Infinity, [0.00159, 477, 8.4]],
];
// biome-ignore format: a table
const COIL_CLASSES: Insulation = [
  [85, [0.000335, 329, 15.6]], [105, [0.000379, 352, 14]], [125, [0.000319, 364, 8.7]], [150, [0.00035, 409, 10]],
];
const ENVIRONMENT: ByEnvironment = [1, 6, 12, 5, 16, 6, 8, 7, 9, 24, 0.5, 13, 34, 610];
const TRANSFORMERS = { flyback: 0.0054, audio: 0.014, pulse: 0.022, power: 0.049, rf: 0.13 };
const EARLY_QUALITY = {
  pulse: twoLevels(5, 1.5),
  audio: twoLevels(7.5, 3),
  power: twoLevels(30, 8),
  rf: twoLevels(30, 12),
};

/** Writes the base rate with the hot spot's effect on it. `laterBase` is that of Notice 2. */
function hotSpot(part: PartOf<"transformer" | "coil">, classes: Insulation, laterBase: number, sheet: Sheet): void {
  const celsius = sheet.ambient + 1.1 * part.temperatureRise;
  const basis = `hot spot at ${degrees(celsius)}`;
  sheet.withinRating(celsius, part.ratedTemperature ?? Infinity);
  if (sheet.edition === "notice-2") {
    sheet.factor("base", laterBase, "type" in part ? part.type : part.variable ? "variable" : "fixed");
    sheet.factor("temperature", arrhenius(0.11, celsius), basis);
    return;
  }
  const rated = sheet.need("ratedTemperature", part.ratedTemperature);
  if (!classes.some(([bound]) => bound === rated) && rated < 170) {
    const known = classes.map(([bound]) => bound).filter(Number.isFinite);
    sheet.refuse("ratedTemperature", `No insulation class is rated ${rated} °C.`, `Use one of: ${known.join(", ")}.`);
  }
  const [a, t, g] = sheet.band("ratedTemperature", classes, rated);
  if (t === 400)
    sheet.warn("The temperature constant of the 155 °C class is suspect: 400 is used, and 409 may be right.");
  sheet.factor("base", a * exp(pow(kelvin(celsius) / t, g)), `${basis} of ${degrees(rated)}`);
}

export function transformer(part: PartOf<"transformer">, sheet: Sheet): Prediction {
  const { type } = part;
  if (type === "flyback") sheet.onlyIn("notice-2");
  hotSpot(part, TRANSFORMER_CLASSES, TRANSFORMERS[type], sheet);
  sheet.quality(type === "flyback" || sheet.edition === "notice-2" ? twoLevels(3) : EARLY_QUALITY[type]);
  sheet.environment(ENVIRONMENT);
  return sheet.finish("11.1");
}

export function coil(part: PartOf<"coil">, sheet: Sheet): Prediction {
  const early = sheet.edition === "notice-1";
  hotSpot(part, COIL_CLASSES, part.variable ? 0.00005 : 0.00003, sheet);
  if (early) sheet.factor("construction", part.variable ? 2 : 1, part.variable ? "variable" : "fixed");
  sheet.quality(early ? established(4, 20) : established(1, 3));
  sheet.environment(early ? [1, 4, 12, 5, 16, 5, 7, 6, 8, 24, 0.5, 13, 34, 610] : ENVIRONMENT);
  return sheet.finish("11.2");
}
