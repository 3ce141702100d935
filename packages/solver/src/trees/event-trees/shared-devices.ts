// Which failures two safety functions have in common. Each function keeps its own tests, and so its own probability.
// Where several rest on one device, their failures of it are coupled as closely as those probabilities allow (the
// Fréchet upper bound). That is exact where they differ only in how often they test it: the failure that one has not
// yet found, the other has not found either.
import type { Model } from "@meantime/model";
import { sum } from "../../math/sorted";
import { isRedundant } from "../../safety/sil/design";
import type { DeviceResult, SafetyFunctionResult, SubsystemResult } from "../../safety/sil/result";

/** An item, and the share of a device's failures that are its own. */
interface Slice {
  item: string;
  share: number;
}

/** What tells a device from others: its item, or else its tag. */
const identityOf = ({ item, tag }: DeviceResult): string | null => item ?? tag;

/** The items that several of these functions name, be it as a device or as a part of one. */
export class SharedDevices {
  private readonly separate = new Set<SubsystemResult>();
  private readonly slices = new Map<string, Slice[]>();
  private readonly users = new Map<string, Set<string>>();
  private readonly betas = new Map<string, number>();

  constructor(model: Model, functions: SafetyFunctionResult[]) {
    const uses = functions.flatMap((whole) => {
      const entries = model.safetyFunctions.find(({ id }) => id === whole.id)?.subsystems ?? [];
      return whole.subsystems.flatMap((part) => {
        if (!entries.find(({ id }) => id === part.id)?.separate)
          return (part.devices ?? []).map((device) => ({ whole, part, device }));
        this.separate.add(part);
        return [];
      });
    });
    this.sliceAssemblies(
      model,
      uses.map(({ device }) => device),
    );
    for (const { whole, part, device } of uses) {
      for (const { item } of this.slicesOf(part, device)) {
        this.users.set(item, (this.users.get(item) ?? new Set<string>()).add(whole.id));
        if (isRedundant(part.design)) this.betas.set(item, Math.max(this.betaOf(item), part.design.beta));
      }
    }
  }

  /** A device is one slice, unless it is an assembly whose parts are named too. None if it cannot be shared. */
  slicesOf(part: SubsystemResult, device: DeviceResult): Slice[] {
    const item = identityOf(device);
    return item === null || this.separate.has(part) ? [] : (this.slices.get(item) ?? []);
  }

  /** The items of this subsystem that another function names too. */
  sharedIn(part: SubsystemResult): string[] {
    const items = (part.devices ?? []).flatMap((device) => this.slicesOf(part, device).map(({ item }) => item));
    return [...new Set(items)].filter((item) => (this.users.get(item)?.size ?? 0) > 1);
  }

  /** The largest share of its failures that some function ascribes to a common cause. */
  betaOf(item: string): number {
    return this.betas.get(item) ?? 0;
  }

  private sliceAssemblies(model: Model, devices: DeviceResult[]): void {
    const rates = new Map<string, number>();
    for (const device of devices) {
      const item = identityOf(device);
      if (item !== null) rates.set(item, device.dangerousUndetected);
    }
    const parents = new Map(model.items.map(({ id, parent }) => [id, parent]));
    const namedAbove = (id: string): string | undefined => {
      const parent = parents.get(id);
      return parent === undefined || rates.has(parent) ? parent : namedAbove(parent);
    };
    const named = [...rates.keys()].sort();
    const rateOf = (item: string): number => rates.get(item) ?? 0;
    const ownRates = (item: string): Slice[] => {
      const parts = named.filter((other) => namedAbove(other) === item);
      return [{ item, share: Math.max(0, rateOf(item) - sum(parts.map(rateOf))) }, ...parts.flatMap(ownRates)];
    };
    for (const item of named) {
      const own = ownRates(item).map((slice) => ({ ...slice, share: slice.share / rateOf(item) }));
      this.slices.set(item, rateOf(item) > 0 ? own : [{ item, share: 1 }]);
    }
  }
}

/** Something that fails for one function, and is the same as whatever has one of its keys in another. */
export interface Claim {
  owner: string;
  keys: string[];
}

/** Gathers the claims that are linked by their keys, directly or through others. */
export function linked<T extends Claim>(claims: T[]): T[][] {
  let groups: T[][] = [];
  for (const claim of claims) {
    const touches = (group: T[]): boolean => group.some(({ keys }) => keys.some((key) => claim.keys.includes(key)));
    groups = [...groups.filter((group) => !touches(group)), [...groups.filter(touches).flat(), claim]];
  }
  return groups;
}
