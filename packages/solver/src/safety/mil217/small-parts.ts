// Sections 19, 20 and 22, which are the same in both editions.

import { pow } from "../../math/elementary";
import type { Prediction, Sheet } from "./sheet";
import { type PartOf, twoLevels } from "./tables";

export function crystal({ frequency }: PartOf<"crystal">, sheet: Sheet): Prediction {
  sheet.factor("base", 0.013 * pow(frequency, 0.23), `${frequency} MHz`);
  sheet.quality(twoLevels(2.1));
  sheet.environment([1, 3, 10, 6, 16, 12, 17, 22, 28, 23, 0.5, 13, 32, 500]);
  return sheet.finish("19.1");
}

export function lamp({ ratedVoltage, utilisation, supply }: PartOf<"lamp">, sheet: Sheet): Prediction {
  sheet.factor("base", 0.074 * pow(ratedVoltage, 1.29), `${ratedVoltage} V`);
  sheet.factor("use", utilisation < 0.1 ? 0.1 : utilisation <= 0.9 ? 0.72 : 1, `lit ${utilisation} of the time`);
  sheet.factor("application", supply === "AC" ? 1 : 3.3, supply);
  sheet.environment([1, 2, 3, 3, 4, 4, 4, 5, 6, 5, 0.7, 4, 6, 27]);
  return sheet.finish("20.1");
}

export function fuse(_part: PartOf<"fuse">, sheet: Sheet): Prediction {
  sheet.factor("base", 0.01, "fuse");
  sheet.environment([1, 2, 8, 5, 11, 9, 12, 15, 18, 16, 0.9, 10, 21, 230]);
  return sheet.finish("22.1");
}
