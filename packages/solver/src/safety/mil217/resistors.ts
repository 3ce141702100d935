// Section 9.

import { exp, pow } from "../../math/elementary";
import { EARLY_RESISTORS, RESISTORS, type ResistorStyle } from "./resistor-tables";
import { degrees, type Prediction, type Sheet } from "./sheet";
import { acceleration, arrhenius, established, kelvin, type PartOf, twoLevels } from "./tables";

function withNotice2(
  style: ResistorStyle,
  { power, stress = 0 }: { power?: number; stress?: number },
  sheet: Sheet,
): Prediction {
  const model =
    RESISTORS.find(({ styles }) => styles.includes(style)) ?? sheet.refuse("style", `There is no model for ${style}.`);
  sheet.factor("base", model.base, style);
  if (model.energy > 0) sheet.factor("temperature", arrhenius(model.energy, sheet.ambient), degrees(sheet.ambient));
  sheet.factor("power", pow(sheet.need("power", power), 0.39), `${power} W`);
  if (model.stress) sheet.factor("stress", model.stress[0] * exp(model.stress[1] * stress), `stress ${stress}`);
  sheet.quality(established(3, 10));
  sheet.environment([1, 4, 16, 12, 42, 18, 23, 31, 43, 63, 0.5, 37, 87, 1728]);
  return sheet.finish("9.1");
}

export function resistor(
  part: PartOf<"resistor-composition" | "resistor" | "resistor-variable">,
  sheet: Sheet,
): Prediction {
  const style = part.family === "resistor-composition" ? "RC" : part.style;
  const model = EARLY_RESISTORS.find(({ styles }) => styles.includes(style));
  if (!model) sheet.onlyIn("notice-2");
  if (!model || sheet.edition === "notice-2") return withNotice2(style, part, sheet);
  const [b, t, g] = model.heat;
  const [s, j, h] = model.load;
  const heat = kelvin(sheet.ambient);
  const base = model.base * exp(b * pow(heat / t, g) + pow((part.stress / s) * pow(heat / 273, j), h));
  sheet.factor("base", base, `${style}, ${degrees(sheet.ambient)}, stress ${part.stress}`);
  const ohms = sheet.need("resistance", part.resistance);
  sheet.factor("resistance", sheet.band("resistance", model.resistance, ohms), `${ohms} Ω`);
  if (part.family === "resistor-variable" && model.voltage) {
    sheet.factor("taps", pow(part.taps, 1.5) / 25 + 0.792, `${part.taps} taps`);
    const voltage = sheet.need("voltageStress", part.voltageStress);
    sheet.factor("voltage", sheet.band("voltageStress", model.voltage, voltage), `voltage stress ${voltage}`);
  }
  sheet.quality(model.quality);
  sheet.environment(model.environment);
  return sheet.finish(model.section);
}

export function resistorNetwork(part: PartOf<"resistor-network">, sheet: Sheet): Prediction {
  if (sheet.edition === "notice-2") return withNotice2("RZ", part, sheet);
  const caseTemperature = sheet.ambient + 55 * part.stress;
  sheet.factor("base", 0.00006, "RZ");
  sheet.factor("temperature", acceleration(4056, caseTemperature), `case at ${degrees(caseTemperature)}`);
  sheet.factor("count", part.resistors, "resistors in use");
  sheet.quality(twoLevels(3));
  sheet.environment([1, 2, 10, 5, 17, 6, 8, 14, 18, 25, 0.5, 14, 36, 660]);
  return sheet.finish("9.4");
}

export function thermistor(part: PartOf<"thermistor">, sheet: Sheet): Prediction {
  if (sheet.edition === "notice-2") return withNotice2("RTH", part, sheet);
  sheet.factor("base", { bead: 0.021, disk: 0.065, rod: 0.105 }[part.type], part.type);
  sheet.quality(twoLevels(15));
  sheet.environment([1, 5, 21, 11, 24, 11, 30, 16, 42, 37, 0.5, 20, 53, 950]);
  return sheet.finish("9.8");
}
