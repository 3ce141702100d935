// Appendix A.
import { GENERIC_MICROCIRCUITS, GENERIC_PARTS } from "./generic-rates";
import { screeningAndLearning } from "./microcircuits";
import type { Prediction, Sheet } from "./sheet";
import type { PartOf } from "./tables";

export function genericPart({ type }: PartOf<"parts-count">, sheet: Sheet): Prediction {
  sheet.onlyIn("notice-1");
  const [rates, quality, suspect] = GENERIC_PARTS[type];
  const rate = sheet.environment(rates, "generic");
  const expected = suspect?.[sheet.environmentCode];
  if (expected !== undefined)
    sheet.warn(
      `The generic rate of ${rate} in ${sheet.environmentCode} is suspect: the rest of its row suggests ${expected}.`,
    );
  if (quality) sheet.quality(quality);
  if (type === "crystal" && !sheet.isMilitary)
    sheet.warn("The quality factor of 3.4 is suspect: the part stress method has 2.1.");
  return sheet.finish("A");
}

export function genericMicrocircuit(part: PartOf<"parts-count-microcircuit">, sheet: Sheet): Prediction {
  sheet.onlyIn("notice-1");
  sheet.environment(sheet.band("complexity", GENERIC_MICROCIRCUITS[part.type], part.complexity), "generic");
  screeningAndLearning(part.yearsInProduction, sheet);
  return sheet.finish("A");
}
