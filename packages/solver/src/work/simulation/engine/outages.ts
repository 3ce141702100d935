import { DOWN_CAUSES } from "../../result";
import { CURVE_INTERVALS } from "../../system/system";
import { type Accounts, REVENUE } from "./accounts";
import type { Agenda } from "./agenda";
import { NONE, type Plant } from "./plant";
import type { Recorder } from "./recorder";
import { COST, UP } from "./states";
import type { Structure } from "./structure";

/** The first point of the curve at or after a position along it, allowing for rounding. */
export function pointAt(position: number): number {
  return (position + (1 - 1e-9)) | 0;
}

/**
 * Takes units down and brings them back, and keeps the system's record. Each lost hour is blamed on one unit: the one
 * that stopped the system, for as long as it holds it down, and then the one that has been down the longest.
 */
export class Outages {
  // Sums over a block's histories.
  readonly lostByCause: Float64Array;
  readonly lostByState = new Float64Array(DOWN_CAUSES.length);
  readonly stopsByCause: Float64Array;
  /** The change in the number of histories that are down, at each point of the curve. */
  readonly curveSteps = new Int32Array(CURVE_INTERVALS + 2);

  // The history in hand.
  lostHours = 0.5;
  /** Hours of production at full demand that were missed while the system was up. */
  reducedHours = 0.5;
  firstFailure = 0.5;
  everStopped = false;
  /** Set when a failure stops the system, for opportunistic tasks. */
  justFailed = false;
  /** The share of the demand that is met while the system is up. */
  flow = 0.5;

  readonly cause: Int32Array;
  private readonly since: Float64Array;
  private readonly isFailure: Uint8Array;
  /** Whether up time earns or down time costs. */
  readonly priced: boolean;
  readonly pointsPerHour: number;
  private culprit = NONE;
  private settled = 0.5;

  constructor(
    private readonly plant: Plant,
    private readonly agenda: Agenda,
    private readonly structure: Structure,
    private readonly accounts: Accounts,
    private readonly recorder: Recorder | undefined,
  ) {
    const { causes, units, horizon, model } = plant.system;
    this.lostByCause = new Float64Array(causes.length);
    this.stopsByCause = new Float64Array(causes.length);
    this.cause = new Int32Array(units.length);
    this.since = new Float64Array(units.length);
    this.isFailure = Uint8Array.from(causes, ({ kind }) => Number(kind !== "service"));
    this.priced = model.economics.revenuePerHour > 0 || model.economics.downtimeCostPerHour > 0;
    this.pointsPerHour = CURVE_INTERVALS / horizon;
  }

  clear(): void {
    for (const totals of [this.lostByCause, this.lostByState, this.stopsByCause, this.curveSteps]) totals.fill(0);
  }

  reset(): void {
    this.lostHours = 0;
    this.reducedHours = 0;
    this.firstFailure = Infinity;
    this.everStopped = false;
    this.justFailed = false;
    this.flow = 1;
    this.settled = 0;
  }

  /** Books the time since the last call. Call it before anything that it books changes. */
  settle(): void {
    const { now, systemUp } = this.agenda;
    const hours = now - this.settled;
    if (systemUp) this.reducedHours += hours * (1 - this.flow);
    else {
      this.lostHours += hours;
      this.lostByCause[this.cause[this.culprit]] += hours;
      this.lostByState[this.structure.state[this.culprit]] += hours;
    }
    if (this.priced) this.price();
    this.settled = now;
  }

  /** Books the money of the time since it was last booked. */
  price(): void {
    const { accounts, agenda } = this;
    const { economics } = this.plant.system.model;
    accounts.from = this.settled;
    accounts.to = agenda.now;
    accounts.rate = agenda.systemUp ? economics.revenuePerHour * this.flow : economics.downtimeCostPerHour;
    accounts.accrue(agenda.systemUp ? REVENUE : COST.downtime);
    this.settled = agenda.now;
  }

  /** Takes down a unit that is up. */
  takeDown(unit: number, state: number, cause: number): void {
    const { agenda, structure } = this;
    structure.state[unit] = state;
    this.cause[unit] = cause;
    this.since[unit] = agenda.now;
    structure.lose(unit);
    if (agenda.systemUp && structure.slack[0] < 0) {
      this.settle();
      agenda.systemUp = false;
      this.culprit = unit;
      this.everStopped = true;
      this.stopsByCause[cause]++;
      this.curveSteps[pointAt(agenda.now * this.pointsPerHour)]++;
      if (this.isFailure[cause] === 1) {
        this.justFailed = true;
        if (agenda.now < this.firstFailure) this.firstFailure = agenda.now;
      }
    }
    this.recorder?.wentDown(unit, state, cause);
  }

  /** Changes why a unit is down, and what for. */
  keepDown(unit: number, state: number, cause: number): void {
    if (!this.agenda.systemUp && unit === this.culprit) this.settle();
    this.structure.state[unit] = state;
    this.cause[unit] = cause;
    this.recorder?.changed(unit, state);
  }

  bringUp(unit: number): void {
    const { agenda, structure } = this;
    if (!agenda.systemUp) this.settle();
    structure.state[unit] = UP;
    structure.regain(unit);
    if (!agenda.systemUp) {
      if (structure.slack[0] >= 0) {
        agenda.systemUp = true;
        this.curveSteps[pointAt(agenda.now * this.pointsPerHour)]--;
      } else if (!structure.holdsSystemDown(this.culprit)) this.culprit = structure.longestDown(0, this.since);
    }
    this.recorder?.changed(unit, UP);
  }
}
