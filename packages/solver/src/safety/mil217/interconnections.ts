// Sections 15 to 17: connectors, sockets, boards and connections.

import { exp, pow } from "../../math/elementary";
import { degrees, type Prediction, type Sheet } from "./sheet";
import { arrhenius, type Bands, type PartOf, twoLevels } from "./tables";

const CONNECTORS: Record<PartOf<"connector">["type"], [base: number, rise?: number]> = {
  circular: [0.001],
  "card-edge": [0.04],
  hexagonal: [0.15],
  "rack-and-panel": [0.021],
  rectangular: [0.046],
  coaxial: [0.00041, 5],
  "coaxial-high-power": [0.00041, 50],
  telephone: [0.0075],
  power: [0.007],
  triaxial: [0.0036],
};
/** By gauge: the insert warms by this × amperes^1.85. */
const HEATING = { 12: 0.1, 16: 0.274, 18: 0.429, 20: 0.64, 22: 0.989, 24: 1.345, 28: 2.286, 30: 2.856, 32: 3.256 };
// biome-ignore format: a table
const MATING: Bands = [[0.05, 1], [0.5, 1.5], [5, 2], [50, 3], [Infinity, 4]];

export function connector(part: PartOf<"connector">, sheet: Sheet): Prediction {
  sheet.onlyIn("notice-2");
  const [base, fixedRise] = CONNECTORS[part.type];
  const rise = fixedRise ?? HEATING[sheet.need("gauge", part.gauge)] * pow(sheet.need("current", part.current), 1.85);
  const matings = part.matingsPer1000Hours;
  sheet.factor("base", base, part.type);
  sheet.factor("temperature", arrhenius(0.14, sheet.ambient + rise), `insert at ${degrees(sheet.ambient + rise)}`);
  sheet.factor("mating", sheet.band("matingsPer1000Hours", MATING, matings), `${matings} in 1,000 h`);
  if (!part.pair) sheet.factor("count", 0.5, "half of a pair");
  sheet.quality(twoLevels(2));
  sheet.environment([1, 1, 8, 5, 13, 3, 5, 8, 12, 19, 0.5, 10, 27, 490]);
  return sheet.finish("15.1");
}

export function socket({ type, pins }: PartOf<"socket">, sheet: Sheet): Prediction {
  sheet.onlyIn("notice-2");
  sheet.factor("base", { microcircuit: 0.00064, relay: 0.037, transistor: 0.0051, tube: 0.011 }[type], type);
  sheet.factor("pins", exp(pow((pins - 1) / 10, 0.39)), `${pins} pins`);
  sheet.quality(twoLevels(1, 0.3));
  sheet.environment([1, 3, 14, 6, 18, 8, 12, 11, 13, 25, 0.5, 14, 36, 650]);
  return sheet.finish("15.2");
}

export function board({ type, planes, machineHoles, handHoles }: PartOf<"board">, sheet: Sheet): Prediction {
  const bases =
    sheet.edition === "notice-1" ? { printed: 0.000041, discrete: 0.00026 } : { printed: 0.000017, discrete: 0.00011 };
  const complexity = type === "discrete" || planes <= 2 ? 1 : 0.65 * pow(planes, 0.63);
  const basis = `${machineHoles} holes by machine and ${handHoles} by hand, weighted for ${planes} planes`;
  sheet.factor("base", bases[type], `${type} wiring`);
  sheet.factor("count", machineHoles * complexity + handHoles * (complexity + 13), basis);
  sheet.quality(twoLevels(2));
  sheet.environment([1, 2, 7, 5, 13, 5, 8, 16, 28, 19, 0.5, 10, 27, 500]);
  return sheet.finish("16.1");
}

/** The base rate before Notice 2 and with it, and the grade of a crimp made by hand. */
const CONNECTIONS: Record<PartOf<"connection">["type"], [early: number | null, later: number, grade?: number]> = {
  "hand-solder": [0.0026, 0.0013],
  "wrapped-solder": [0.00014, 0.00007],
  reflow: [0.000069, 0.000069],
  weld: [0.00005, 0.000015],
  "solderless-wrap": [0.0000035, 0.0000068],
  clip: [0.00012, 0.00012],
  crimp: [0.00026, 0.00026],
  "manual-crimp-upper": [0.00026, 0.00026, 1],
  "manual-crimp-standard": [0.00026, 0.00026, 2],
  "manual-crimp-lower": [0.00026, 0.00026, 20],
  "spring-contact": [null, 0.17],
  "terminal-block": [null, 0.062],
};

export function connection({ type }: PartOf<"connection">, sheet: Sheet): Prediction {
  const [early, later, grade] = CONNECTIONS[type];
  if (early === null) sheet.onlyIn("notice-2");
  if (sheet.edition === "notice-2") sheet.warn("The base rates of connections in Notice 2 are not confirmed.");
  sheet.factor("base", sheet.edition === "notice-2" ? later : (early ?? later), type);
  if (grade) sheet.factor("quality", grade, type);
  sheet.environment([1, 2, 7, 4, 11, 4, 6, 6, 8, 16, 0.5, 9, 24, 420]);
  return sheet.finish("17.1");
}
