import { itemsIn } from "@meantime/model";
import { devicesOf } from "../safety/sil/devices";
import { itemPath, itemsWithModes, quoted, redundantBlocks, subsystemPath, unordered } from "./places";
import type { Rule } from "./rule";

/**
 * The study relies on no aspect that its technique cannot cover. After S. Pal's comparison: an FMECA lacks redundancy,
 * common cause, test and repair, and sequence; a block diagram lacks diagnostics; the SIL equations lack systematic failures.
 */
export const beyondTheTechnique: Rule = {
  id: "beyond-the-technique",
  title: "Technique cannot cover an aspect",
  *check({ model }, { work, safetyFunctions = [] }) {
    const hasFmeca = model.items.some(({ modes }) => modes.some(({ effect, severity }) => effect || severity));
    const redundant = redundantBlocks(model.structure);
    if (hasFmeca && redundant.length > 0) {
      yield {
        severity: "note",
        subject: "fmeca/redundancy",
        path: "/model/structure",
        message:
          "The block diagram has redundancy, which an FMECA cannot cover: its totals and criticality count every failure as if it stood alone.",
        inputs: redundant.map((block) => `${block.need} of ${itemsIn(block).sort()}`).sort(),
      };
    } else if (hasFmeca && !work && safetyFunctions.length === 0) {
      yield {
        severity: "note",
        subject: "fmeca/alone",
        path: "/model/items",
        message:
          "An FMECA takes one failure at a time. It cannot cover redundancy, common cause, test and repair, or the order of events: a safety function, a fault tree or a Markov chain can.",
        inputs: null,
      };
    }
    const working = new Set(work?.items.map(({ id }) => id));
    for (const [item, modes] of itemsWithModes(
      model,
      ({ detected, effect }, { id, hidden }) =>
        working.has(id) && (hidden ? detected > 0 : effect === "dangerous" && detected < 1),
    )) {
      yield {
        severity: "note",
        subject: `diagram/${item.id}`,
        path: itemPath(item, "modes", modes[0].id, "detected"),
        message: `A block diagram cannot cover diagnostics: in the expected work every failure of ${quoted(item)} ${item.hidden ? "waits for an inspection" : "is noticed at once"}, whatever its modes say.`,
        inputs: [item.hidden, unordered(modes, ({ detected }) => detected)],
      };
    }
    for (const whole of safetyFunctions) {
      const unstated = whole.subsystems.filter((part) =>
        devicesOf(part).some(({ systematicCapability }) => systematicCapability === null),
      );
      if (unstated.length === 0) continue;
      yield {
        severity: "note",
        subject: `equations/${whole.id}`,
        path: subsystemPath(whole, unstated[0], "systematicCapability"),
        message: `The equations for ${quoted(whole)} cannot cover systematic failures, such as those of software, and no systematic capability is stated for ${unstated.map(quoted).join(", ")}.`,
        inputs: [whole.target, unstated.map(({ id }) => id).sort()],
      };
    }
  },
};
