import { formatDuration } from "../../format";
import type { Rule } from "../rule";
import { devicesInUse } from "./devices";

/** A device is overhauled, or the study ends, before its useful life does. Constant rates hold only so long. */
export const pastUsefulLife: Rule = {
  id: "past-useful-life",
  title: "Device outlasts its useful life",
  *check({ model }, result) {
    for (const { whole, part, device, name, path } of devicesInUse(result)) {
      const { usefulLife } = device;
      const entry = model.safetyFunctions
        .find(({ id }) => id === whole.id)
        ?.subsystems.find(({ id }) => id === part.id);
      const inService = Math.max(entry?.overhaulInterval ?? model.horizon ?? 0, part.design.proofTestInterval);
      if (usefulLife === null || inService <= usefulLife) continue;
      yield {
        severity: "warning",
        path: path("usefulLife"),
        message: `${name} stays in service for ${formatDuration(inService)}, but its rates hold for only ${formatDuration(usefulLife)}. Give an overhaul interval within its useful life, at which it is replaced.`,
        inputs: [usefulLife, inService],
      };
    }
  },
};
