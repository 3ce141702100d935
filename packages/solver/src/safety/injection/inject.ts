import { blockWorks, devicePlaces, type Item, type Mode, type Model, type Subsystem } from "@meantime/model";

/** A mode forced to occur or, with no mode, an item forced to fail whole and in the worst way. */
export interface Fault {
  item: string;
  mode?: string;
  /** Which channel of each subsystem that holds the item has the fault, from 1; past the last, that one. Default: all of them. */
  channel?: number;
}

/** "degraded": it still works, with a fault in it. "tripped": it has acted without a demand. */
export type FunctionState = "working" | "degraded" | "tripped" | "lost";

interface Injured {
  id: string;
  name: string;
  state: FunctionState;
  /** It has a dangerous fault that no diagnostic is sure to report. */
  hidden: boolean;
}

interface Injection {
  safetyFunctions: (Injured & { subsystems: Injured[] })[];
  /** Whether the block diagram still works. Null if the model has none. */
  systemWorks: boolean | null;
}

const WORST_FIRST: FunctionState[] = ["lost", "tripped", "degraded", "working"];

interface Placed extends Fault {
  /** The item and the assemblies above it. */
  within: string[];
  effect: Mode["effect"];
  detected: boolean;
}

/** A fault in an element is in one of its copies, so an element that votes may ride it out. */
function stateOf(subsystem: Subsystem, reaching: (item: string) => Placed[]): Pick<Injured, "state" | "hidden"> {
  const { voting, onDetection } = subsystem;
  const layout = devicePlaces(subsystem);
  const isDangerous = ({ effect, detected }: Placed): boolean =>
    effect !== "safe" && !(detected && onDetection === "trip");
  const channels = Array.from({ length: voting.channels }, (_, index) => {
    const own = (layout[index] ?? layout[0]).flatMap(({ device: { item }, voting: copies }) =>
      (item === undefined ? [] : reaching(item))
        .filter(
          ({ channel = index + 1, effect }) => Math.min(channel, voting.channels) === index + 1 && effect !== "none",
        )
        .map((fault) => ({ fault, need: copies?.need ?? 1, spare: copies ? copies.channels - copies.need : 0 })),
    );
    return {
      faults: own.map(({ fault }) => fault),
      tripping: own.some(({ fault, need }) => !isDangerous(fault) && need === 1),
      dangerous: own.some(({ fault, spare }) => isDangerous(fault) && spare === 0),
      reported: own.some(({ fault }) => fault.detected),
    };
  });
  const faults = channels.flatMap((channel) => channel.faults);
  const hidden = faults.some(({ effect, detected }) => effect !== "safe" && effect !== "none" && !detected);
  // 1oo2D votes among the channels that its diagnostics have left in, and trips if there are none.
  const voters = channels.filter(({ reported }) => !(voting.switched && reported));
  const able = voters.filter(({ dangerous }) => !dangerous);
  if (voters.length === 0 || able.filter(({ tripping }) => tripping).length >= voting.need)
    return { state: "tripped", hidden };
  if (able.length < voting.need) return { state: "lost", hidden };
  return { state: faults.length > 0 ? "degraded" : "working", hidden };
}

/** Which functions survive these faults, all at once and with everything else working. */
export function injectFaults(model: Model, faults: Fault[]): Injection {
  const byId = new Map<string | undefined, Item>(model.items.map((item) => [item.id, item]));
  const lineage = (item?: Item): string[] => (item ? [item.id, ...lineage(byId.get(item.parent))] : []);
  const placed = faults.map((fault): Placed => {
    const item = byId.get(fault.item);
    const mode = item?.modes.find(({ id }) => id === fault.mode);
    if (!item || (fault.mode !== undefined && !mode))
      throw new RangeError(item ? `"${fault.item}" has no mode "${fault.mode}".` : `There is no item "${fault.item}".`);
    return {
      ...fault,
      within: lineage(item),
      effect: mode?.effect,
      detected: mode?.effect !== undefined && mode.detected === 1,
    };
  });
  const reaching = (id: string): Placed[] => {
    const above = lineage(byId.get(id));
    return placed.filter(
      ({ item, mode, within }) => within.includes(id) || (mode === undefined && above.includes(item)),
    );
  };
  const works = (id: string): boolean => reaching(id).length === 0;
  const safetyFunctions = model.safetyFunctions.map(({ id, name = id, subsystems: entries }) => {
    const subsystems = entries.map((entry) => ({
      id: entry.id,
      name: entry.name ?? entry.id,
      ...stateOf(entry, reaching),
    }));
    const state = WORST_FIRST.find((worst) => subsystems.some((part) => part.state === worst)) ?? "working";
    return { id, name, state, hidden: subsystems.some(({ hidden }) => hidden), subsystems };
  });
  return { safetyFunctions, systemWorks: model.structure ? blockWorks(model.structure, works) : null };
}
