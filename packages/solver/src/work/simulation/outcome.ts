import type { Goal } from "@meantime/model";
import { type Estimate, Z95 } from "../../estimate";
import { formatNumber } from "../../format";
import { hypot, square } from "../../math/elementary";
import { clamped, curveOf, scaled, type WorkFigures } from "../figures";
import { COST_KINDS, type Explanation } from "../result";
import { canStayDown } from "../system/stays-down";
import { type Cause, isFailure, withAssemblies } from "../system/system";
import type { Warning } from "../warnings";
import { KEPT_HISTORIES } from "./block";
import type { Plant, Tally } from "./engine/plant";
import { Roster } from "./engine/shifts";
import { TOTAL } from "./engine/totals";
import { KeptHistories } from "./kept-histories";
import { LossShares } from "./loss-shares";
import { Means } from "./means";
import { deliveredShare, OutputOverTime } from "./output-over-time";
import type { Measure } from "./rare/loss-events";
import type { RareLosses } from "./rare/rarity";

const MEASURED: [Measure, number][] = [
  ["hours", TOTAL.negativeHours],
  ["production", TOTAL.lostProduction],
  ["cost", TOTAL.cost],
];
/** A smaller allowance for unseen losses, as a share of its figure, only widens the interval. */
const WORTH_A_WARNING = 0.2;
/** Set by the coverage of three pumps with one crew, the most skewed case of the benchmark. */
const SKEW = 50;
const MOST_NAMED = 3;
/** With fewer stops than this, their scatter says little about the error. */
const FEW_STOPS = 30;

/** One option's simulated results so far. */
export class Outcome {
  private readonly means: Means;
  private readonly shares: LossShares;
  private readonly output: OutputOverTime;
  /** By item, with its children: the sums of its failures and of its planned work, if it can have any. */
  private readonly failures: number[];
  private readonly preventives: number[];
  /** The sums of two totals with the number of system failures. */
  private readonly withFailures: Record<TOTAL.positiveHours | TOTAL.failedHours, number>;
  private readonly work = new KeptHistories();
  private readonly profit = new KeptHistories();

  constructor(
    readonly plant: Plant,
    private readonly rare: RareLosses,
  ) {
    const { system, tallies } = plant;
    const { causes, items } = system;
    this.means = new Means(plant.tallied);
    this.shares = new LossShares(plant, this.means);
    this.output = new OutputOverTime(plant, this.means);
    const counted = (counts: (cause: Cause) => boolean): number[] =>
      this.means.sumsBy(tallies.counts, items.length, (cause) =>
        counts(causes[cause]) ? withAssemblies(system, causes[cause].item) : [],
      );
    const plusFailures = (total: TOTAL): number => this.means.sumOf(tallies.totals, [total, TOTAL.systemFailures]);
    this.withFailures = {
      [TOTAL.positiveHours]: plusFailures(TOTAL.positiveHours),
      [TOTAL.failedHours]: plusFailures(TOTAL.failedHours),
    };
    this.failures = counted(isFailure);
    this.preventives = counted(
      ({ kind, item }) => kind === "task" || (kind === "service" && items[item].item.preventive !== undefined),
    );
  }

  get histories(): number {
    return this.means.histories;
  }

  add(block: Float64Array, histories: number): void {
    const { tallied } = this.plant;
    this.means.add(block, histories);
    const kept = Math.min(histories, KEPT_HISTORIES);
    this.work.add(block.subarray(tallied, tallied + kept));
    this.profit.add(block.subarray(tallied + KEPT_HISTORIES, tallied + KEPT_HISTORIES + kept));
  }

  /** The error whose 95% interval reaches the rule of three's bound, for something that no history showed. */
  private get unseen(): number {
    return this.plant.isRandom ? 3 / (Z95 * this.means.histories) : 0;
  }

  /** The share of the horizon by which the lost hours may be off because no stop was seen. */
  private get unseenStops(): number {
    return this.means.at(TOTAL.stops).value === 0 ? this.unseen : 0;
  }

  /** The same for production, which has an error of its own as soon as histories differ in it. */
  private get unseenLosses(): number {
    return this.means.at(TOTAL.lostProduction).error === 0 ? this.unseenStops : 0;
  }

  /** Whether the goal's error is a bound on what no history showed. */
  isBlindTo(goal: Goal): boolean {
    const paysForStops = goal !== "production" && this.plant.system.model.economics.downtimeCostPerHour > 0;
    return (goal === "work" || paysForStops ? this.unseenStops : this.unseenLosses) > 0;
  }

  /**
   * Weighted losses are skewed: a sample that lacks the large ones is low, and so is its error. As in an Edgeworth
   * expansion, the harm falls with one over the effective sample size, which is the relative error squared.
   */
  private skewFactor(loss: number): number {
    const { value, error } = this.means.at(loss);
    return this.rare.forced.length > 0 && value > 0 ? Math.min(2, 1 + SKEW * square(error / value)) : 1;
  }

  private orUnseen(estimate: Estimate, possible = true): Estimate {
    return estimate.error === 0 && possible ? { value: estimate.value, error: this.unseen } : estimate;
  }

  /** Says so where a figure's error is mostly the allowance for a loss that has not been seen. */
  private unseenWarnings(): Warning[] {
    for (const [measure, total] of MEASURED) {
      const { amount, name } = this.rare.unseen(measure, this.histories);
      const { value, error } = this.means.at(total);
      if (amount <= error || amount < WORTH_A_WARNING * value) continue;
      const message = `A rare loss came up too seldom to be measured: ${name}. The intervals are widened by twice a guess at its size. Run more histories.`;
      return [{ code: "rare-loss-unseen", message }];
    }
    return [];
  }

  private method(reason: string): string {
    const names = [...new Set(this.rare.forced)];
    if (names.length === 0) return reason;
    const more = names.length > MOST_NAMED ? `; and ${names.length - MOST_NAMED} more` : "";
    return `${reason} These are rare, so they were also sampled on purpose: ${names.slice(0, MOST_NAMED).join("; ")}${more}.`;
  }

  private stopWarnings(): Warning[] {
    const { histories } = this.means;
    const { value, error } = this.means.at(TOTAL.stops);
    const stops = Math.round(value * histories);
    if (!this.plant.isRandom || stops >= FEW_STOPS) return [];
    if (value > 0 && this.rare.forced.length > 0) {
      // Weighted stops are worth as many plain ones as would give the same error.
      const message = `Few stops were seen in ${formatNumber(histories)} histories, even on purpose, so the errors are themselves rough. Run more histories.`;
      return square(value / error) >= FEW_STOPS ? [] : [{ code: "few-stops", message }];
    }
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

  /** The error of a ratio of means, by the delta method. The covariance follows from the error of their sum. */
  private perFailure(total: TOTAL.positiveHours | TOTAL.failedHours): Estimate | null {
    const hours = this.means.at(total);
    const failures = this.means.at(TOTAL.systemFailures);
    if (!(failures.value > 0)) return null;
    const value = hours.value / failures.value;
    const ofSum = this.means.at(this.withFailures[total]).error;
    const twiceCovariance = square(ofSum) - square(hours.error) - square(failures.error);
    const variance = square(hours.error) - value * twiceCovariance + square(value * failures.error);
    return { value, error: Math.sqrt(Math.max(0, variance)) / failures.value };
  }

  figures(reason: string): WorkFigures {
    const { plant, means, unseenStops, unseenLosses } = this;
    const { horizon, model, items } = plant.system;
    const { revenuePerHour, downtimeCostPerHour } = model.economics;
    const { demanded } = this.output;
    const widened = (total: number, by: number, loss = total): Estimate => ({
      value: means.at(total).value,
      error: hypot(means.at(total).error * this.skewFactor(loss), by),
    });
    const count = (figure: number): Estimate => {
      const { value, error } = means.at(figure);
      // A forced count may hardly scatter, while one history in so many more would have gone otherwise.
      const least = this.rare.forced.length > 0 ? Math.min(1, value) * this.unseen : 0;
      return this.orUnseen({ value, error: Math.max(error, least) }, figure >= 0);
    };
    const rare = (measure: Measure): number => this.rare.unseen(measure, means.histories).amount;
    const unseenHours = Math.max(horizon * unseenStops, rare("hours"));
    const lostProduction = clamped(
      widened(TOTAL.lostProduction, Math.max(demanded * unseenLosses, rare("production"))),
      demanded,
    );
    const unseenRevenue = revenuePerHour * Math.max(horizon * unseenLosses, rare("production") / model.demand.peak);
    const unseenCost = Math.max(horizon * downtimeCostPerHour * unseenStops, rare("cost"));
    return {
      method: "simulation",
      reason: this.method(reason),
      warnings: [...this.stopWarnings(), ...this.unseenWarnings()],
      histories: means.histories,
      positiveHours: clamped(widened(TOTAL.positiveHours, unseenHours, TOTAL.negativeHours), horizon),
      negativeHours: clamped(widened(TOTAL.negativeHours, unseenHours), horizon),
      production: deliveredShare(lostProduction, demanded),
      lostProduction,
      shortfallHours: clamped(widened(TOTAL.shortfallHours, horizon * unseenLosses), horizon),
      reliability: clamped(this.orUnseen(means.at(TOTAL.reliability)), 1),
      meanTimeBetweenFailures: this.perFailure(TOTAL.positiveHours),
      meanTimeToRestore: canStayDown(this.plant.system) ? null : this.perFailure(TOTAL.failedHours),
      items: items.map(({ item }, index) => ({
        id: item.id,
        failures: count(this.failures[index]),
        preventives: count(this.preventives[index]),
      })),
      revenue: clamped(widened(TOTAL.revenue, unseenRevenue, TOTAL.lostProduction)),
      cost: widened(TOTAL.cost, unseenCost),
      profit: widened(TOTAL.profit, unseenRevenue + unseenCost, revenuePerHour > 0 ? TOTAL.lostProduction : TOTAL.cost),
      curve: curveOf(
        means.of(plant.tallies.curve).map((point, index) => this.orUnseen(point, index > 0)),
        horizon,
      ),
      ...this.output.figures(),
      ...Object.assign({}, ...plant.reports.map((report) => report((tally) => means.of(tally)))),
    };
  }

  explanation(investment: number): Explanation {
    const { means } = this;
    const { crews, stores, system, tallies } = this.plant;
    const at = (tally: Tally, place: number): Estimate => means.at(tally.from + place);
    const invested = ({ value, error }: Estimate, index: number): Estimate => ({
      value: index === 0 ? value + investment : value,
      error,
    });
    const systemFailures = means.at(TOTAL.systemFailures);
    return {
      histories: means.histories,
      lostHours: means.at(TOTAL.negativeHours),
      lostProduction: means.at(TOTAL.lostProduction),
      systemFailures: this.orUnseen(systemFailures, systemFailures.value === 0),
      items: this.shares.items(means.at(TOTAL.lostProduction)),
      causes: this.shares.causes(),
      costs: means.of(tallies.costs).map((cost, index) => ({ id: COST_KINDS[index], cost: invested(cost, index) })),
      years: means.of(tallies.yearCosts).map((cost, index) => ({
        id: String(index + 1),
        revenue: clamped(at(tallies.yearRevenues, index)),
        cost: invested(cost, index),
      })),
      crews: crews.map((crew, index) => {
        const available = crew.size * new Roster(crew).hoursUntil(system.horizon);
        return {
          id: crew.id,
          utilisation: scaled(at(tallies.workedHours, index), available > 0 ? 1 / available : 0),
          waitingHours: at(tallies.waitingHours, index),
        };
      }),
      stores: stores.map(({ id }, index) => ({
        id,
        demands: at(tallies.demands, index),
        stockOuts: at(tallies.stockOuts, index),
        meanStock: scaled(at(tallies.stockHours, index), 1 / system.horizon),
      })),
      meanTimeToFirstFailure: means.at(TOTAL.firstFailure),
      shareFailed: this.orUnseen(means.at(TOTAL.shareFailed)),
      meanTimeBetweenFailures: this.perFailure(TOTAL.positiveHours),
      workPercentiles: this.work.percentiles(),
      profitPercentiles: this.profit.percentiles(-investment),
    };
  }
}
