import { takesNoTime } from "../schema/distribution";
import type { Check } from "./check";

/** An item that fails at once and is restored at once would fail without end. */
export const timePasses: Check = ({ items }, report) => {
  for (const { id, life, modes, repair, delay, hidden } of items) {
    if (!repair || !takesNoTime(repair) || hidden || (delay && !takesNoTime(delay))) continue;
    if ([life, ...modes.map((mode) => mode.life)].some((time) => time && takesNoTime(time))) {
      report(
        ["items", id],
        `"${id}" fails at once and is restored at once, so no time passes.`,
        "Give its life or its repair a duration above zero.",
      );
    }
  }
};
