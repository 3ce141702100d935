import { type Block, blockWorks, type Item, itemsIn, type Model } from "@meantime/model";
import { Z95 } from "../estimate";
import { square } from "../math/elementary";
import { sum } from "../math/sorted";
import type { WorkResult } from "../work/result";
import { hoursOf } from "./history";
import { type FieldAsset, type FieldRecords, names, type Period } from "./records";

/** Hours of work, from the start of the period. For a fleet, the mean of one system. */
export interface WorkPoint {
  /** ISO 8601. */
  date: string;
  hours: number;
  measured: number;
  predicted: number;
  /** The 95% band of the prediction; null if the run simulated nothing. */
  lower: number | null;
  upper: number | null;
}

export interface MeasuredWork {
  /** How many real systems the model stands for. */
  systems: number;
  points: WorkPoint[];
  warnings: string[];
}

const POINTS = 60;
/** From P10 to P90 of a normal distribution, in standard deviations. */
const DECILE_SPAN = 2.5631;

/** Each top-level member of the structure, with the items at or under it that name field data. */
function linkedItems({ items }: Model, ids: string[]): Map<string, Item[]> {
  const byId = new Map(items.map((item) => [item.id, item]));
  const linked = new Map(ids.map((id): [string, Item[]] => [id, []]));
  for (const item of items.filter(({ externalId, assetClass }) => (externalId ?? assetClass) !== undefined)) {
    for (
      let owner: Item | undefined = item;
      owner;
      owner = owner.parent === undefined ? undefined : byId.get(owner.parent)
    )
      linked.get(owner.id)?.push(item);
  }
  return linked;
}

function systemOutages(structure: Block, outages: [member: string, outage: Period][]): Period[] {
  const events = outages.flatMap(([id, { from, until }]) => [
    { id, time: from, step: 1 },
    { id, time: until, step: -1 },
  ]);
  const down = new Map<string, number>();
  const stops: Period[] = [];
  let since: number | undefined;
  for (const { id, time, step } of events.sort((a, b) => a.time - b.time)) {
    if (since !== undefined && time > since) stops.push({ from: since, until: time });
    down.set(id, (down.get(id) ?? 0) + step);
    since = blockWorks(structure, (item) => !down.get(item)) ? undefined : time;
  }
  return stops;
}

/** The work that the real system did, by its work orders and the model's own structure; or why that is not known. */
export function measureWork(
  model: Model,
  work: WorkResult,
  records: FieldRecords,
  wanted: { from?: number | null; until?: number | null } = {},
): MeasuredWork | string {
  const top = model.items.filter(({ parent }) => parent === undefined).map(({ id }): Block => ({ type: "item", id }));
  const structure = model.structure ?? { type: "series", need: top.length, of: top };
  const linked = linkedItems(model, itemsIn(structure));
  const items = [...new Set([...linked.values()].flat())];
  if (items.length === 0) return "No item names an asset or an asset class.";
  const shared = items.filter(({ externalId }) => externalId === undefined);
  const classes = new Set(shared.map(({ assetClass }) => assetClass));
  // Items that all name one class are the parts of each machine in a fleet.
  if (
    shared.length > 0 &&
    (shared.length < items.length ||
      classes.size > 1 ||
      new Set(shared.map(({ recordedAs }) => recordedAs)).size < shared.length)
  )
    return `To measure the system, each item must name its own asset, as "${shared[0].id}" does not; or all must be different components of one asset class.`;
  const fleet: (FieldAsset | undefined)[] =
    shared.length > 0 ? records.assets({ assetClass: shared[0].assetClass }) : [undefined];
  const assetOf = (item: Item, machine?: FieldAsset): FieldAsset | undefined =>
    machine ?? records.assets({ asset: item.externalId })[0];
  const missing = items.find((item) => !assetOf(item, fleet[0]));
  if (missing)
    return `The register has no "${missing.externalId ?? missing.assetClass}", which the item "${missing.id}" names.`;

  let untimed = 0;
  const systems = fleet
    .map((machine) => {
      const periods = items.map((item) => records.periodOf(assetOf(item, machine) as FieldAsset, wanted));
      const outages = [...linked].flatMap(([member, inside]) =>
        inside.flatMap((item) =>
          records.visitsTo(assetOf(item, machine) as FieldAsset).flatMap(({ order, at, back }): [string, Period][] => {
            const stops =
              order.kind === "corrective" ||
              (order.status === "done" && (order.kind === "replacement" || Boolean(order.downtimeHours)));
            if (
              !stops ||
              order.status === "cancelled" ||
              (item.recordedAs !== undefined && !names(order, item.recordedAs))
            )
              return [];
            if (back === at && order.kind === "corrective" && order.downtimeHours == null) untimed++;
            return [[member, { from: at, until: back }]];
          }),
        ),
      );
      const period = periods.reduce((a, b) => ({ from: Math.max(a.from, b.from), until: Math.min(a.until, b.until) }));
      return { ...period, outages: systemOutages(structure, outages) };
    })
    .filter(({ from, until }) => until > from);
  if (systems.length === 0) return "No work orders cover this period.";

  const { from, until } = systems.reduce<Period>(
    (a, b) => ({ from: Math.min(a.from, b.from), until: Math.max(a.until, b.until) }),
    systems[0],
  );
  const deciles = work.explanation?.workPercentiles;
  const lostPerStop =
    work.explanation && work.negativeHours.value / (work.explanation.systemFailures.value || Infinity);
  // Where stops are rare the deciles coincide, and the stops are nearly a Poisson process.
  const variance =
    deciles && (square((deciles.p90 - deciles.p10) / DECILE_SPAN) || work.negativeHours.value * (lostPerStop ?? 0));
  const points = Array.from({ length: POINTS + 1 }, (_, index): WorkPoint => {
    const end = from + ((until - from) * index) / POINTS;
    const within = (period: Period, start: number, stop: number): number =>
      Math.max(0, hoursOf({ from: Math.max(period.from, start), until: Math.min(period.until, stop) }));
    const hours = sum(systems.map((system) => within(system, from, end))) / systems.length;
    const lost =
      sum(
        systems.map((system) =>
          sum(system.outages.map((outage) => within(outage, system.from, Math.min(end, system.until)))),
        ),
      ) / systems.length;
    const predicted = hours * work.effectiveness.value;
    const reach = variance === undefined ? null : Z95 * Math.sqrt((variance * hours) / work.horizon / systems.length);
    const band =
      reach === null
        ? { lower: null, upper: null }
        : { lower: Math.max(0, predicted - reach), upper: Math.min(hours, predicted + reach) };
    return { date: new Date(end).toISOString(), hours, measured: hours - lost, predicted, ...band };
  });
  const unlinked = [...linked].filter(([, inside]) => inside.length === 0).map(([id]) => id);
  const warnings = [
    ...(unlinked.length > 0
      ? [`These items name no asset, and count as always working: ${unlinked.slice(0, 10).join(", ")}.`]
      : []),
    ...(untimed > 0 ? [`${untimed} failures have no duration, so the measured work is too high.`] : []),
  ];
  return { systems: systems.length, points, warnings };
}
