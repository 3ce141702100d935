// Section 6, which Notice 2 changed on one page only.

import { exp, log, pow } from "../../math/elementary";
import { degrees, type Prediction, type Sheet } from "./sheet";
import { acceleration, type ByEnvironment, type PartOf, type Qualities, SEMICONDUCTOR_QUALITY } from "./tables";

const LOW_FREQUENCY: ByEnvironment = [1, 6, 9, 9, 19, 13, 29, 20, 43, 24, 0.5, 14, 32, 320];
const HIGH_FREQUENCY: ByEnvironment = [1, 2, 5, 4, 11, 4, 5, 7, 12, 16, 0.5, 9, 24, 250];

function microwaveQuality(jan: number, lower: number): Qualities {
  return { JANTXV: 0.5, JANTX: 1, JAN: jan, "mil-spec": jan, lower };
}

function junction(activation: number, { temperatureRise }: { temperatureRise: number }, sheet: Sheet): void {
  const celsius = sheet.ambient + temperatureRise;
  sheet.factor("temperature", acceleration(activation, celsius), `junction at ${degrees(celsius)}`);
}

function finish(
  section: string,
  sheet: Sheet,
  environment = LOW_FREQUENCY,
  quality = SEMICONDUCTOR_QUALITY,
): Prediction {
  sheet.quality(quality);
  sheet.environment(environment);
  return sheet.finish(section);
}

const DIODES: Record<PartOf<"diode">["type"], number> = {
  general: 0.0038,
  switching: 0.001,
  "fast-recovery": 0.069,
  rectifier: 0.003,
  "high-voltage-stack": 0.005,
  suppressor: 0.0013,
  "current-regulator": 0.0034,
  "voltage-regulator": 0.002,
};

export function diode(part: PartOf<"diode">, sheet: Sheet): Prediction {
  const { type, bonded } = part;
  const regulates = type.endsWith("regulator");
  if (type === "fast-recovery" && sheet.edition === "notice-2")
    sheet.warn("Notice 2 may lower this base rate from 0.069 to 0.025. That is not confirmed, so 0.069 is used.");
  sheet.factor("base", DIODES[type], type);
  if (type === "high-voltage-stack") sheet.factor("count", sheet.need("junctions", part.junctions), "junctions");
  junction(regulates ? 1925 : 3091, part, sheet);
  if (!regulates && type !== "suppressor") {
    const stress = sheet.need("stress", part.stress);
    sheet.factor("stress", stress <= 0.3 ? 0.054 : pow(stress, 2.43), `stress ${stress}`);
  }
  sheet.factor("construction", bonded ? 1 : 2, bonded ? "bonded" : "not bonded");
  return finish("6.1", sheet);
}

const MICROWAVE_DIODES: Record<PartOf<"diode-high-frequency">["type"], [base: number, application?: number]> = {
  impatt: [0.22],
  gunn: [0.18],
  tunnel: [0.0023],
  pin: [0.0081],
  schottky: [0.027],
  "varactor-control": [0.0025, 0.5],
  "varactor-multiplier": [0.0025, 2.5],
  "step-recovery": [0.0025],
};

export function highFrequencyDiode(part: PartOf<"diode-high-frequency">, sheet: Sheet): Prediction {
  const [base, application] = MICROWAVE_DIODES[part.type];
  sheet.factor("base", base, part.type);
  junction(part.type === "impatt" ? 5260 : 2100, part, sheet);
  if (application) sheet.factor("application", application, part.type);
  if (part.type === "pin") {
    const watts = sheet.need("ratedPower", part.ratedPower);
    // The curve would fall below zero near 2 W.
    if (watts < 10) sheet.warn("The power rating factor is held at its value for 10 W.");
    sheet.factor("rating", 0.326 * log(Math.max(10, watts)) - 0.25, `${watts} W`);
  }
  const quality = part.type === "schottky" ? microwaveQuality(1.8, 2.5) : { ...microwaveQuality(5, 25), plastic: 50 };
  return finish("6.2", sheet, HIGH_FREQUENCY, quality);
}

export function bipolarTransistor(part: PartOf<"transistor-bipolar">, sheet: Sheet): Prediction {
  const { application, ratedPower, stress } = part;
  const microwave = application === "high-frequency";
  sheet.factor("base", microwave ? 0.18 : 0.00074, microwave ? "low noise, high frequency" : "low frequency");
  junction(2114, part, sheet);
  if (!microwave) sheet.factor("application", application === "linear" ? 1.5 : 0.7, application);
  sheet.factor("rating", ratedPower <= 0.1 ? 0.43 : pow(ratedPower, 0.37), `${ratedPower} W`);
  sheet.factor("stress", 0.045 * exp(3.1 * stress), `stress ${stress}`);
  return microwave ? finish("6.6", sheet, HIGH_FREQUENCY, microwaveQuality(2, 5)) : finish("6.3", sheet);
}

export function fieldEffectTransistor(part: PartOf<"transistor-fet">, sheet: Sheet): Prediction {
  const { type, application } = part;
  const bases = application === "high-frequency" ? { mosfet: 0.06, jfet: 0.023 } : { mosfet: 0.012, jfet: 0.0045 };
  sheet.factor("base", bases[type], type);
  junction(1925, part, sheet);
  if (application === "high-frequency") {
    sheet.warn("The environment factors of this section are not confirmed: sources differ.");
    return finish("6.9", sheet, HIGH_FREQUENCY, microwaveQuality(2, 5));
  }
  if (application === "power") {
    const watts = sheet.need("ratedPower", part.ratedPower);
    sheet.warn("The edges of the power bands (5, 50 and 250 W) are not confirmed.");
    sheet.factor("application", watts < 5 ? 2 : watts < 50 ? 4 : watts < 250 ? 8 : 10, `${watts} W`);
  } else sheet.factor("application", application === "linear" ? 1.5 : 0.7, application);
  return finish("6.4", sheet);
}

export function unijunction(part: PartOf<"unijunction">, sheet: Sheet): Prediction {
  sheet.factor("base", 0.0083, "unijunction");
  junction(2483, part, sheet);
  return finish("6.5", sheet);
}

export function thyristor(part: PartOf<"thyristor">, sheet: Sheet): Prediction {
  sheet.factor("base", 0.0022, "thyristor");
  junction(3082, part, sheet);
  sheet.factor("rating", pow(part.ratedCurrent, 0.4), `${part.ratedCurrent} A`);
  sheet.factor("stress", part.stress <= 0.3 ? 0.1 : pow(part.stress, 1.9), `stress ${part.stress}`);
  return finish("6.10", sheet);
}

const OPTOELECTRONICS: Record<PartOf<"optoelectronic">["type"], number> = {
  led: 0.00023,
  "infrared-led": 0.0013,
  phototransistor: 0.0055,
  photodiode: 0.004,
  "coupler-photodiode": 0.0025,
  "coupler-phototransistor": 0.013,
  "coupler-photodarlington": 0.013,
  "coupler-photoresistor": 0.0064,
  "dual-coupler-photodiode": 0.0033,
  "dual-coupler-phototransistor": 0.017,
  "dual-coupler-photodarlington": 0.017,
  "dual-coupler-photoresistor": 0.0086,
};

export function optoelectronic(part: PartOf<"optoelectronic">, sheet: Sheet): Prediction {
  sheet.factor("base", OPTOELECTRONICS[part.type], part.type);
  junction(2790, part, sheet);
  return finish("6.11", sheet, [1, 2, 8, 5, 12, 4, 6, 6, 8, 17, 0.5, 9, 24, 450]);
}
