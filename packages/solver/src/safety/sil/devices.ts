import { layoutOf } from "./design";
import type { DeviceResult, SubsystemResult } from "./result";

/** A subsystem's devices. A result stored by release 0.1.0 lists none, and its channel is then the one device. */
export function devicesOf(part: SubsystemResult): DeviceResult[] {
  const { id, name, design, hardwareFaultTolerance, dangerousCoverage, safeFailureFraction } = part;
  return (
    part.devices ?? [
      {
        ...layoutOf(design)[0][0],
        id,
        name,
        steps: [],
        channel: null,
        tag: null,
        item: null,
        source: null,
        type: design.type,
        systematicCapability: part.silBySystematicCapability,
        usefulLife: null,
        mechanical: null,
        diagnosticInterval: null,
        hardwareFaultTolerance,
        dangerousCoverage,
        safeFailureFraction,
        silByRoute1H: part.silByRoute1H,
        silByRoute2H: part.silByRoute2H,
      },
    ]
  );
}

/** With its channel's name, where that tells it from another. */
export function deviceName({ name, channel }: DeviceResult): string {
  return channel === null || channel === name ? name : `${name} (${channel})`;
}

/** The tag of one of `count` like channels: its own from a list with commas, or else the tag with a letter. */
export function channelTag(tag: string, index: number, count: number): string {
  const listed = tag.split(",").map((one) => one.trim());
  if (listed.length === count) return listed[index];
  return count === 1 ? tag : `${tag} ${index < 26 ? String.fromCharCode(65 + index) : index + 1}`;
}
