import type { Item, Model } from "@meantime/model";
import type { OptionResult } from "../../result";
import { deviceName, devicesOf } from "../../safety/sil/devices";
import type { DeviceResult, SafetyFunctionResult, SubsystemResult } from "../../safety/sil/result";
import { quoted, subsystemName, subsystemPath, subsystemsOf } from "../places";

/** Valves, actuators and switches fail unseen at hundreds of FIT, and little but a stroke or a test finds it. */
const MECHANICAL = { leastUndetected: 100e-9, mostCoverage: 0.8 };

interface DeviceInUse {
  whole: SafetyFunctionResult;
  part: SubsystemResult;
  device: DeviceResult;
  /** In quotes, with its function's. */
  name: string;
  /** Its own entry, or a key of it. */
  path(...keys: string[]): string;
}

export function devicesInUse(result: OptionResult): DeviceInUse[] {
  return subsystemsOf(result).flatMap(([whole, part]) =>
    devicesOf(part).map((device) => ({
      whole,
      part,
      device,
      name: device.steps.length === 0 ? subsystemName(whole, part) : `"${deviceName(device)}" of ${quoted(whole)}`,
      path: (...keys: string[]) => subsystemPath(whole, part, ...device.steps, ...keys),
    })),
  );
}

/** The ids of the items that are handbook parts, or hold one: those are electronics. */
export function electronicItems({ items }: Model): Set<string | null> {
  const byId = new Map<string | undefined, Item>(items.map((item) => [item.id, item]));
  const found = new Set<string | null>();
  for (const part of items.filter((item) => item.part))
    for (let item: Item | undefined = part; item && !found.has(item.id); item = byId.get(item.parent))
      found.add(item.id);
  return found;
}

/** As the study says; or else a type A device with no diagnostics, or with a high hidden rate and poor ones. */
export function isMechanical(device: DeviceResult, electronic: Set<string | null>): boolean {
  if (device.mechanical !== null) return device.mechanical;
  if (device.type === "B" || electronic.has(device.item)) return false;
  const coverage = device.dangerousCoverage ?? 0;
  return coverage === 0 || (failsAsValvesDo(device) && coverage <= MECHANICAL.mostCoverage);
}

export function failsAsValvesDo({ dangerousUndetected }: DeviceResult): boolean {
  return dangerousUndetected >= MECHANICAL.leastUndetected * (1 - 1e-9);
}
