import { type Estimate, Z95 } from "../../estimate";
import { hypot } from "../../math/elementary";
import { clamped, curveOf, scaled, type WorkFigures } from "../figures";
import { COST_KINDS, DOWN_CAUSES, type Explanation, type Percentiles, type Share } from "../result";
import { rollUp } from "../system/system";
import type { Warning } from "../warnings";
import type { Plant } from "./engine/plant";
import { Roster } from "./engine/shifts";
import { KEPT_HISTORIES, Layout, type Section, TOTAL } from "./layout";
import { Replicates } from "./replicates";

const MAX_KEPT = 16_384;
/** With fewer stops than this, their scatter says little about the error. */
const FEW_STOPS = 30;

function percentiles(values: number[], offset = 0): Percentiles {
  const sorted = Float64Array.from(values).sort();
  const at = (share: number): number => sorted[Math.ceil(share * sorted.length) - 1] + offset;
  return { p10: at(0.1), p50: at(0.5), p90: at(0.9) };
}

/** One option's simulated results so far. */
export class Outcome {
  readonly layout: Layout;
  private readonly replicates: Replicates;
  private readonly work: number[] = [];
  private readonly profit: number[] = [];

  constructor(readonly plant: Plant) {
    this.layout = new Layout(plant.system);
    this.replicates = new Replicates(this.layout.means);
  }

  add(block: Float64Array, histories: number): void {
    this.replicates.add(block, histories);
    for (let history = 0; history < Math.min(histories, KEPT_HISTORIES) && this.work.length < MAX_KEPT; history++) {
      this.work.push(block[this.layout.means + history]);
      this.profit.push(block[this.layout.means + KEPT_HISTORIES + history]);
    }
  }

  private section(name: Section): Estimate[] {
    const [from, to] = this.layout.range(name);
    return Array.from({ length: to - from }, (_, index) => this.replicates.estimate(from + index));
  }

  /** The error whose 95% interval reaches the rule of three's bound, for something that no history showed. */
  private get unseen(): number {
    return this.plant.isRandom ? 3 / (Z95 * this.replicates.histories) : 0;
  }

  /** The share of the horizon by which the lost work may be off because no stop was seen. */
  get blindSpot(): number {
    return this.replicates.estimate(TOTAL.stops).value === 0 ? this.unseen : 0;
  }

  private orUnseen(estimate: Estimate, possible = true): Estimate {
    return estimate.error === 0 && possible ? { value: estimate.value, error: this.unseen } : estimate;
  }

  private warnings(): Warning[] {
    const { histories } = this.replicates;
    const stops = Math.round(this.replicates.estimate(TOTAL.stops).value * histories);
    if (!this.plant.isRandom || stops >= FEW_STOPS) return [];
    if (stops > 0)
      return [
        {
          code: "few-stops",
          message: `The system went down only ${stops} times in ${histories} histories, so the errors are themselves rough. Run more histories.`,
        },
      ];
    const bound = (3 / histories).toPrecision(2);
    return [
      {
        code: "no-stop-seen",
        message: `The system never went down in ${histories} histories. That is a bound, not a zero: with 95% confidence its probability is below ${bound}.`,
      },
    ];
  }

  figures(reason: string): WorkFigures {
    const { system } = this.plant;
    const { revenuePerHour, downtimeCostPerHour } = system.model.economics;
    const totals = this.section("totals");
    const widened = (index: number, size: number): Estimate => ({
      value: totals[index].value,
      error: hypot(totals[index].error, size * this.blindSpot),
    });
    const [canFail, isServiced] = [new Float64Array(system.items.length), new Float64Array(system.items.length)];
    for (const { item, kind } of system.causes) if (kind !== "service") canFail[item] = 1;
    for (const [index, { item }] of system.items.entries()) isServiced[index] = Number(item.preventive !== undefined);
    rollUp(system, canFail);
    rollUp(system, isServiced);
    const [failures, preventives] = [this.section("failures"), this.section("preventives")];
    const count = (estimate: Estimate, possible: number): Estimate => this.orUnseen(estimate, possible > 0);
    return {
      method: "simulation",
      reason,
      warnings: this.warnings(),
      histories: this.replicates.histories,
      positiveHours: clamped(widened(TOTAL.positiveHours, system.horizon), system.horizon),
      negativeHours: clamped(widened(TOTAL.negativeHours, system.horizon), system.horizon),
      production: clamped(widened(TOTAL.production, 1), 1),
      reliability: clamped(this.orUnseen(totals[TOTAL.reliability]), 1),
      items: system.items.map(({ item }, index) => ({
        id: item.id,
        failures: count(failures[index], canFail[index]),
        preventives: count(preventives[index], isServiced[index]),
      })),
      revenue: widened(TOTAL.revenue, system.horizon * revenuePerHour),
      cost: widened(TOTAL.cost, system.horizon * downtimeCostPerHour),
      profit: widened(TOTAL.profit, system.horizon * (revenuePerHour + downtimeCostPerHour)),
      curve: curveOf(
        this.section("curve").map((point, index) => this.orUnseen(point, index > 0)),
        system.horizon,
      ),
    };
  }

  private itemShares(): Explanation["items"] {
    const { items, causes } = this.plant.system;
    const byCause = this.section("lostByCause");
    const modes = items.map((): Share[] => []);
    for (const { index, item, modes: shares } of causes) {
      for (const { id, share } of shares) modes[item].push({ id, lostHours: scaled(byCause[index], share) });
    }
    const [lost, systemFailures] = [this.section("lostByItem"), this.section("systemFailuresByItem")];
    return items.map(({ item }, index) => ({
      id: item.id,
      lostHours: lost[index],
      systemFailures: systemFailures[index],
      modes: modes[index],
    }));
  }

  explanation(investment: number): Explanation {
    const { crews, stores, system } = this.plant;
    const totals = this.section("totals");
    const [upHours, systemFailures] = [totals[TOTAL.positiveHours], totals[TOTAL.systemFailures]];
    const between = upHours.value / systemFailures.value;
    const invested = ({ value, error }: Estimate, index: number): Estimate => ({
      value: index === 0 ? value + investment : value,
      error,
    });
    const [byState, revenues] = [this.section("lostByState"), this.section("yearRevenues")];
    const [worked, waited] = [this.section("workedHours"), this.section("waitingHours")];
    const [demands, stockOuts, stockHours] = [
      this.section("demands"),
      this.section("stockOuts"),
      this.section("stockHours"),
    ];
    return {
      histories: this.replicates.histories,
      lostHours: totals[TOTAL.negativeHours],
      systemFailures: this.orUnseen(systemFailures, systemFailures.value === 0),
      items: this.itemShares(),
      causes: DOWN_CAUSES.map((id, index) => ({ id, lostHours: byState[index] })),
      costs: this.section("costs").map((cost, index) => ({ id: COST_KINDS[index], cost: invested(cost, index) })),
      years: this.section("yearCosts").map((cost, index) => ({
        id: String(index + 1),
        revenue: revenues[index],
        cost: invested(cost, index),
      })),
      crews: crews.map((crew, index) => {
        const available = crew.size * new Roster(crew).hoursUntil(system.horizon);
        return {
          id: crew.id,
          utilisation: scaled(worked[index], available > 0 ? 1 / available : 0),
          waitingHours: waited[index],
        };
      }),
      stores: stores.map(({ id }, index) => ({
        id,
        demands: demands[index],
        stockOuts: stockOuts[index],
        meanStock: scaled(stockHours[index], 1 / system.horizon),
      })),
      meanTimeToFirstFailure: totals[TOTAL.firstFailure],
      shareFailed: this.orUnseen(totals[TOTAL.shareFailed]),
      // More failures go with less up time, so the two errors add.
      meanTimeBetweenFailures:
        systemFailures.value > 0
          ? { value: between, error: (upHours.error + between * systemFailures.error) / systemFailures.value }
          : null,
      workPercentiles: percentiles(this.work),
      profitPercentiles: percentiles(this.profit, -investment),
    };
  }
}
