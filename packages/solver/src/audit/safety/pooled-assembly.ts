import type { Item } from "@meantime/model";
import { formatCoverage } from "../../safety/rates/coverage";
import { faultTolerance } from "../../safety/sil/design";
import { withArchitecture } from "../../safety/sil/levels";
import { silName } from "../../safety/sil/verdict";
import { childrenByParent } from "../../trees/events/item-risks";
import { quoted } from "../places";
import type { Rule } from "../rule";
import { devicesInUse } from "./devices";

/** A part with a rate this high is a device in its own right, and no mere component of one. */
const DEVICE_RATE = 100e-9;

/** An assembly that stands as one device on Route 1H holds no device which by itself would be allowed less. */
export const pooledAssembly: Rule = {
  id: "pooled-assembly",
  title: "Assembly hides a weak device",
  *check({ model }, result) {
    const used = devicesInUse(result).filter(({ part, device }) => part.route === "1H" && device.item !== null);
    if (used.length === 0) return;
    const rates = new Map(result.rates?.items.map((item) => [item.id, item]));
    const children = childrenByParent(model);
    const isDevice = ({ id, part, deviceType }: Item): boolean =>
      !part && (deviceType !== undefined || (rates.get(id)?.total ?? 0) >= DEVICE_RATE * (1 - 1e-9));
    const within = (id: string | null): Item[] =>
      (children.get(id ?? "") ?? []).filter(isDevice).flatMap((item) => [item, ...within(item.id)]);
    for (const { whole, part, device, name, path } of used) {
      const claimed = Math.min(device.silByRoute1H, whole.target ?? whole.sil);
      const [weakest] = within(device.item)
        .map((item) => {
          const alone = {
            ...device,
            ...rates.get(item.id),
            copies: device.copies,
            type: item.deviceType ?? device.type,
          };
          return { ...withArchitecture(alone, faultTolerance(part.design), whole.demand), part: item };
        })
        .filter((one) => one.dangerousUndetected > 0 && one.silByRoute1H < claimed)
        .sort((a, b) => a.silByRoute1H - b.silByRoute1H || b.dangerousUndetected - a.dangerousUndetected);
      if (!weakest) continue;
      yield {
        severity: "warning",
        path: path("item"),
        message: `${name} pools its parts to a safe failure fraction of ${formatCoverage(device.safeFailureFraction)}, but ${quoted(weakest.part)} by itself has ${formatCoverage(weakest.safeFailureFraction)}, for which Route 1H allows ${silName(weakest.silByRoute1H)}. List the devices as elements, so that each is judged.`,
        inputs: [weakest.part.id, weakest.safeFailureFraction, claimed],
      };
    }
  },
};
