import type { Rule } from "../rule";
import { devicesInUse } from "./devices";

/** Every device has some dangerous undetected rate. A rate left out is zero, and no diagnostic is perfect. */
export const noDangerousRate: Rule = {
  id: "no-dangerous-rate",
  title: "Device has no dangerous undetected rate",
  *check(_option, result) {
    for (const { part, device, name, path } of devicesInUse(result)) {
      if (device.dangerousUndetected > 0) continue;
      yield {
        severity: "warning",
        path: path(),
        message: `${name} has no dangerous undetected failures, so it adds next to nothing to the function's figures. A rate may have been left out, or a coverage taken as perfect.`,
        inputs: part.design,
      };
    }
  },
};
