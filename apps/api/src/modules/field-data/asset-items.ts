import { devicePlaces, formatPath, type Item, isWithin, type Model, type SafetyFunction } from "@meantime/model";
import { type Finding, type OptionResult, timeDistribution, type WorkResult } from "@meantime/solver";

/** What a run says of one item that stands for an asset. A figure is null where the run has none. */
export interface AssetItem {
  id: string;
  name: string;
  availability: number | null;
  availabilityError: number | null;
  failures: number | null;
}

export const itemsOf = ({ items }: Model, externalId: string): Item[] =>
  items.filter((item) => item.externalId === externalId);

/** An item's id, and those of the assemblies that it is part of. */
function lineage(model: Model): (id: string) => string[] {
  const parents = new Map(model.items.map(({ id, parent }) => [id, parent]));
  return (id) => {
    const line: string[] = [];
    for (let next: string | undefined = id; next !== undefined; next = parents.get(next)) line.push(next);
    return line;
  };
}

/** The places in a model that concern an asset: its items, their parts, and the safety functions that use them. */
export function placesOf(model: Model, externalId: string): { items: Item[]; functions: SafetyFunction[] } {
  const lineOf = lineage(model);
  const own = new Set(itemsOf(model, externalId).map(({ id }) => id));
  const items = model.items.filter(({ id }) => lineOf(id).some((one) => own.has(one)));
  const used = new Set(items.flatMap(({ id }) => lineOf(id)));
  const functions = model.safetyFunctions.filter(({ subsystems }) =>
    subsystems
      .flatMap((subsystem) => devicePlaces(subsystem).flat())
      .some(({ device }) => device.item !== undefined && used.has(device.item)),
  );
  return { items, functions };
}

/** Whether a finding stands at one of those places, in that option. */
export function concerns(
  { items, functions }: ReturnType<typeof placesOf>,
  optionId: string,
): (finding: Finding) => boolean {
  const paths = [
    ...items.map(({ id }) => formatPath(["model", "items", id])),
    ...functions.map(({ id }) => formatPath(["model", "safetyFunctions", id])),
  ];
  return (finding) =>
    (finding.instances ?? [finding]).some(
      ({ path, options }) => (options?.includes(optionId) ?? true) && paths.some((place) => isWithin(path, place)),
    );
}

/**
 * An exact run counts an item's failures, but not its hours down. Where nothing makes a repair wait or overlap, those are
 * the failures times the mean outage. That overstates them by about the one outage that the horizon cuts short.
 */
function availabilityByCounts(
  item: Item,
  model: Model,
  failures: number,
): { value: number; error: number } | undefined {
  const { horizon } = model;
  const waits = item.crew ?? item.spare ?? item.preventive ?? item.inspection;
  const isSimple =
    waits === undefined &&
    !item.hidden &&
    item.quantity === 1 &&
    item.tasks.length + model.shutdowns.length === 0 &&
    item.modes.every((mode) => (mode.repair ?? mode.delay ?? mode.crew ?? mode.spare ?? mode.derate) === undefined) &&
    !model.items.some(({ parent }) => parent === item.id) &&
    !model.groups.some(({ items }) => items.includes(item.id));
  if (!isSimple || !item.repair || !horizon) return undefined;
  const outage =
    (item.delay ? timeDistribution(item.delay).mean : 0) +
    timeDistribution(item.repair).mean / (1 - item.repairFailure);
  const down = (failures * outage) / horizon;
  return outage < horizon / 10 ? { value: 1 - down, error: (down * outage) / horizon } : undefined;
}

function assetItem(item: Item, model: Model, work: WorkResult | undefined): AssetItem {
  const failures = work?.items.find(({ id }) => id === item.id)?.failures;
  const isExact = work !== undefined && work.method !== "simulation";
  const availability =
    (isExact && failures ? availabilityByCounts(item, model, failures.value) : undefined) ??
    work?.explanation?.items.find(({ id }) => id === item.id)?.availability;
  return {
    id: item.id,
    name: item.name ?? item.id,
    availability: availability?.value ?? null,
    availabilityError: availability?.error ?? null,
    failures: failures?.value ?? null,
  };
}

export const assetItems = (model: Model, externalId: string, result?: OptionResult): AssetItem[] =>
  itemsOf(model, externalId).map((item) => assetItem(item, model, result?.work));
