import type { Estimate } from "../../estimate";
import { sum } from "../../math/sorted";
import { scaled } from "../figures";
import { DOWN_CAUSES, type Explanation, type ItemShare, type Reason, type Share } from "../result";
import { type Cause, type System, withAssemblies } from "../system/system";
import type { LossHeading } from "./engine/losses";
import type { Plant } from "./engine/plant";
import { NONE } from "./engine/states";
import type { Means } from "./means";

/** The numbers by which to read one loss from the means. */
interface Loss {
  hours: number;
  production: number;
}

type Amounts = Required<Omit<Share, "id">>;

const NAMES = {
  life: "Failure",
  shock: "Shock",
  start: "Failure to start",
  service: "Preventive task and inspections",
  capacity: "Too little capacity",
};

function part({ lostHours, lostProduction }: Amounts, share: number): Amounts {
  return { lostHours: scaled(lostHours, share), lostProduction: scaled(lostProduction, share) };
}

/** What a cause is called. A life that modes share is a reason for each, and one for what they leave. */
function namesOf(
  { items }: System,
  { kind, item, modes, plan }: Cause,
): (Pick<Reason, "id" | "kind" | "name"> & { share: number })[] {
  if (kind === "task" || kind === "shutdown")
    return [{ id: `${kind}:${plan?.id}`, kind, name: plan?.name ?? plan?.id ?? "", share: 1 }];
  if (kind === "service") return [{ id: "preventive", kind: "preventive", name: NAMES.service, share: 1 }];
  if (kind !== "life") return [{ id: kind, kind, name: NAMES[kind], share: 1 }];
  const nameOf = (id: string): string => items[item].item.modes.find((mode) => mode.id === id)?.name ?? id;
  const rest = 1 - sum(modes.map(({ share }) => share));
  return [
    ...modes.map(({ id, share }) => ({ id: `mode:${id}`, kind: "failure" as const, name: nameOf(id), share })),
    ...(rest > 1e-12 ? [{ id: "failure", kind: "failure" as const, name: NAMES.life, share: rest }] : []),
  ];
}

/** The lost hours and production by item, mode, reason and cause. */
export class LossShares {
  private readonly byItem: Loss[];
  private readonly byCause: Loss[];
  private readonly byState: Loss[];
  private readonly itemCosts: number[];

  constructor(
    private readonly plant: Plant,
    private readonly means: Means,
  ) {
    const { system, tallies } = plant;
    this.byItem = this.lossesBy(system.items.length, ({ item }) => item);
    this.byCause = this.lossesBy(system.causes.length, ({ cause }) => cause);
    this.byState = this.lossesBy(DOWN_CAUSES.length, ({ state }) => state);
    this.itemCosts = means.sumsBy(tallies.itemCosts, system.items.length, (item) => withAssemblies(system, item));
  }

  private lossesBy(count: number, groupOf: (heading: LossHeading) => number): Loss[] {
    const { headings, tallies, production } = this.plant;
    const group = (place: number): number => groupOf(headings.all[place]);
    const amounts = production && this.means.sumsBy(production.lost, count, group);
    return this.means
      .sumsBy(tallies.lostHours, count, group)
      .map((hours, index) => ({ hours, production: amounts?.[index] ?? hours }));
  }

  private amounts({ hours, production }: Loss): Amounts {
    const { plant, means } = this;
    const lostHours = means.at(hours);
    return {
      lostHours,
      lostProduction: plant.production ? means.at(production) : scaled(lostHours, plant.system.model.demand.peak),
    };
  }

  private under(heading: number): Amounts {
    const { tallies, production } = this.plant;
    return this.amounts({
      hours: tallies.lostHours.from + heading,
      production: (production?.lost.from ?? 0) + heading,
    });
  }

  causes(): Explanation["causes"] {
    return DOWN_CAUSES.map((id, state) => ({ id, ...this.amounts(this.byState[state]) }));
  }

  items(lostProduction: Estimate): ItemShare[] {
    const { system, tallies, headings } = this.plant;
    const { means } = this;
    const spentOn = system.causes.map((): Reason["causes"] => []);
    const reasons = system.items.map((): Reason[] => []);
    const modes = system.items.map((): Share[] => []);
    for (const [heading, { cause, item, state }] of headings.all.entries()) {
      const amounts = this.under(heading);
      if (amounts.lostHours.value === 0 && amounts.lostProduction.value === 0) continue;
      const entry = { id: DOWN_CAUSES[state], ...amounts };
      if (cause !== NONE) spentOn[cause].push(entry);
      else reasons[item].push({ id: "capacity", kind: "capacity", name: NAMES.capacity, ...amounts, causes: [entry] });
    }
    const reasonsOf = (cause: Cause): Reason[] =>
      namesOf(system, cause).map(({ id, kind, name, share }) => ({
        id,
        kind,
        name,
        count: scaled(means.at(tallies.counts.from + cause.index), share),
        ...part(this.amounts(this.byCause[cause.index]), share),
        causes: spentOn[cause.index].map(({ id, lostHours, lostProduction: lost = lostHours }) => ({
          id,
          ...part({ lostHours, lostProduction: lost }, share),
        })),
      }));
    // A life whose modes all have rules of their own never comes about itself.
    const whollyShared = new Set<Cause>(
      system.units.flatMap(({ lives }) =>
        lives.filter(({ branches }) => sum(branches.map(({ share }) => share)) > 1 - 1e-12),
      ),
    );
    for (const cause of system.causes) {
      if (cause.item === NONE) continue;
      if (!whollyShared.has(cause)) reasons[cause.item].push(...reasonsOf(cause));
      for (const { id, share } of cause.modes)
        modes[cause.item].push({ id, ...part(this.amounts(this.byCause[cause.index]), share) });
    }
    const withShare = (loss: Loss): Amounts & { shareOfLoss: number } => {
      const amounts = this.amounts(loss);
      return {
        ...amounts,
        shareOfLoss: lostProduction.value > 0 ? amounts.lostProduction.value / lostProduction.value : 0,
      };
    };
    const ofItems = system.items.map(({ item }, index): ItemShare => {
      const downHours = means.at(tallies.itemDownHours.from + index);
      return {
        id: item.id,
        ...withShare(this.byItem[index]),
        systemFailures: means.at(tallies.stops.from + index),
        downHours,
        availability: { value: 1 - downHours.value / system.horizon, error: downHours.error / system.horizon },
        cost: means.at(this.itemCosts[index]),
        modes: modes[index],
        reasons: reasons[index],
      };
    });
    const ofShutdowns = system.shutdowns.map(
      ({ id, name = id, cause }): ItemShare => ({
        id: `shutdown:${id}`,
        name,
        ...withShare(this.byCause[cause.index]),
        systemFailures: { value: 0, error: 0 },
        modes: [],
        reasons: reasonsOf(cause),
      }),
    );
    return [...ofItems, ...ofShutdowns];
  }
}
