import { compareText, devicePlaces } from "@meantime/model";
import { quoted, subsystemPath } from "../places";
import type { Rule } from "../rule";

/** No item is in two subsystems of one function: that is most often a copied row with the wrong device in it. */
export const itemInTwoSubsystems: Rule = {
  id: "item-in-two-subsystems",
  title: "One item is in two subsystems",
  *check({ model }) {
    for (const whole of model.safetyFunctions) {
      const uses = whole.subsystems
        .filter(({ separate }) => !separate)
        .sort((a, b) => compareText(a.id, b.id))
        .flatMap((part) => devicePlaces(part).flatMap((places) => places.map((place) => ({ part, ...place }))));
      for (const { part, device, steps } of uses) {
        const first = uses.find((use) => use.device.item === device.item);
        if (device.item === undefined || !first || first.part === part) continue;
        const item = model.items.find(({ id }) => id === device.item) ?? { id: device.item };
        yield {
          severity: "warning",
          path: subsystemPath(whole, part, ...steps, "item"),
          message: `${quoted(item)} is the device of both ${quoted(first.part)} and ${quoted(part)} in ${quoted(whole)}. Choose the right item, or mark one subsystem as separate if it has other copies of the same kind.`,
          inputs: [device.item, first.part.id],
        };
      }
    }
  },
};
