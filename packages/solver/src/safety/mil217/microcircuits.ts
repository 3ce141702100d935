// Section 5.

import { exp, pow } from "../../math/elementary";
import { degrees, type Prediction, type Sheet } from "./sheet";
import { arrhenius, type Bands, type PartOf } from "./tables";

type Microcircuit = PartOf<"microcircuit">;

const GATES = [100, 1000, 3000, 10_000, 30_000, 60_000];
const WORD = [8, 16, 32];
const BITS = [pow(2, 14), pow(2, 16), pow(2, 18), pow(2, 20)];

function bands(bounds: number[], values: number[]): Bands {
  return bounds.map((bound, index) => [bound, values[index]]);
}

/** C1 by complexity, and the activation energy in eV where the logic family does not decide it. */
const DIES: Record<Microcircuit["type"], [Bands, energy?: number]> = {
  linear: [bands([100, 300, 1000, 10_000], [0.01, 0.02, 0.04, 0.06]), 0.65],
  "bipolar-digital": [bands(GATES, [0.0025, 0.005, 0.01, 0.02, 0.04, 0.08])],
  "mos-digital": [bands(GATES, [0.01, 0.02, 0.04, 0.08, 0.16, 0.29]), 0.35],
  "bipolar-pla": [bands([200, 1000, 5000], [0.01, 0.021, 0.042])],
  "mos-pla": [bands(BITS, [0.00085, 0.0017, 0.0034, 0.0068]), 0.35],
  "bipolar-microprocessor": [bands(WORD, [0.06, 0.12, 0.24])],
  "mos-microprocessor": [bands(WORD, [0.14, 0.28, 0.56]), 0.35],
  "bipolar-rom": [bands(BITS, [0.0094, 0.019, 0.038, 0.075]), 0.6],
  "bipolar-sram": [bands(BITS, [0.0052, 0.011, 0.021, 0.042]), 0.6],
  "mos-rom": [bands(BITS, [0.00065, 0.0013, 0.0026, 0.0052]), 0.6],
  "mos-prom": [bands(BITS, [0.00085, 0.0017, 0.0034, 0.0068]), 0.6],
  "mos-dram": [bands(BITS, [0.0013, 0.0025, 0.005, 0.01]), 0.6],
  "mos-sram": [bands(BITS, [0.0078, 0.016, 0.031, 0.062]), 0.6],
};
const LOGIC_ENERGY = { TTL: 0.4, ECL: 0.4, STTL: 0.45, LSTTL: 0.5, BiCMOS: 0.5, I3L: 0.6 };
/** C2 = a × pins^b. */
const PACKAGES: Record<Microcircuit["package"], [a: number, b: number]> = {
  hermetic: [0.00028, 1.08],
  "non-hermetic": [0.00036, 1.08],
  "glass-seal-dip": [0.00009, 1.51],
  flatpack: [0.00003, 1.82],
  can: [0.00003, 2.01],
};

/** Writes πQ and πL, which the parts count method shares, and gives their product. */
export function screeningAndLearning(years: number, sheet: Sheet): number {
  if (!sheet.isMilitary) sheet.warn("The quality factor of 10 for commercial microcircuits is not confirmed.");
  const quality = sheet.quality({ S: 0.25, B: 1, "B-1": 2, "mil-spec": 2, lower: 10 });
  const learning = years >= 2 ? 1 : Math.min(2, 0.01 * exp(5.35 - 0.35 * years));
  return quality * sheet.factor("learning", learning, `${years} y in production`);
}

export function microcircuit(part: Microcircuit, sheet: Sheet): Prediction {
  const { type, complexity, pins } = part;
  const [dies, energy = LOGIC_ENERGY[part.logic ?? "TTL"]] = DIES[type];
  const [a, b] = PACKAGES[part.package];
  const junction = sheet.ambient + part.temperatureRise;
  if (type === "mos-pla") sheet.onlyIn("notice-1");
  const die = sheet.factor("die", sheet.band("complexity", dies, complexity), `${type}, ${complexity}`);
  const heat = sheet.factor(
    "temperature",
    0.1 * arrhenius(energy, junction),
    `junction at ${degrees(junction)}, ${energy} eV`,
  );
  const housing = sheet.factor("package", a * pow(pins, b), `${part.package}, ${pins} pins`);
  const environment = sheet.environment([0.5, 2, 4, 4, 6, 4, 5, 5, 8, 8, 0.5, 5, 12, 220]);
  return sheet.finish(/(rom|ram)$/.test(type) ? "5.2" : "5.1", {
    formula: "(C1 × πT + C2 × πE) × πQ × πL",
    perMillionHours: (die * heat + housing * environment) * screeningAndLearning(part.yearsInProduction, sheet),
  });
}
