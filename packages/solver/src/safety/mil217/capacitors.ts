// Section 10.

import { exp, pow } from "../../math/elementary";
import { CAPACITORS, EARLY_CAPACITORS } from "./capacitor-tables";
import { degrees, type Prediction, type Sheet } from "./sheet";
import { arrhenius, type Bands, established, kelvin, type PartOf } from "./tables";

/** πSR with Notice 2, by ohms for each volt. It was a tenth of this before. */
// biome-ignore format: a table
const SERIES_RESISTANCE: Bands = [[0.1, 3.3], [0.2, 2.7], [0.4, 2], [0.6, 1.3], [0.8, 1], [Infinity, 0.66]];

function seriesResistance(part: PartOf<"capacitor">, sheet: Sheet, over: number): void {
  if (part.style !== "CSR" && part.style !== "CWR") return;
  const ohms = sheet.need("seriesResistance", part.seriesResistance);
  sheet.factor("seriesResistance", sheet.band("seriesResistance", SERIES_RESISTANCE, ohms) / over, `${ohms} Ω/V`);
}

export function capacitor(part: PartOf<"capacitor">, sheet: Sheet): Prediction {
  const { style, stress, capacitance } = part;
  const early = EARLY_CAPACITORS.find(({ styles }) => styles.includes(style));
  const later = CAPACITORS.find(({ styles }) => styles.includes(style));
  if (!early || !later) sheet.onlyIn(early ? "notice-1" : "notice-2");
  sheet.withinRating(sheet.ambient, part.ratedTemperature ?? Infinity);
  if (later && sheet.edition === "notice-2") {
    sheet.factor("base", later.base, style);
    sheet.factor("temperature", arrhenius(later.energy, sheet.ambient), degrees(sheet.ambient));
    sheet.factor("capacitance", pow(capacitance, later.size), `${capacitance} µF`);
    sheet.factor("voltage", pow(stress / later.load[0], later.load[1]) + 1, `stress ${stress}`);
    seriesResistance(part, sheet, 1);
    sheet.quality({ ...established(3, 10), D: 0.001, C: 0.01, B: 0.03, L: 1.5 });
    sheet.environment([1, 10, 20, 7, 15, 12, 15, 25, 30, 40, 0.5, 20, 50, 570]);
    return sheet.finish("10.1");
  }
  const { section, base, load, heat, size, quality, environment } =
    early ?? sheet.refuse("style", `There is no model for ${style}.`);
  const rated = sheet.need("ratedTemperature", part.ratedTemperature);
  const warmth = exp(heat[0] * pow(kelvin(sheet.ambient) / kelvin(rated), heat[1]));
  const basis = `${style}, ${degrees(sheet.ambient)} of ${degrees(rated)}, stress ${stress}`;
  sheet.factor("base", base * (pow(stress / load[0], load[1]) + 1) * warmth, basis);
  if (size)
    sheet.factor(
      "capacitance",
      size[0] * pow(capacitance * (size[2] === "pF" ? 1e6 : 1), size[1]),
      `${capacitance} µF`,
    );
  seriesResistance(part, sheet, 10);
  if (style === "CG")
    sheet.factor("construction", part.variable === false ? 0.1 : 1, part.variable === false ? "fixed" : "variable");
  sheet.quality(quality);
  sheet.environment(environment);
  return sheet.finish(section);
}
