import { HOURS } from "@meantime/model";
import { exp } from "../../../math/elementary";
import { COST_KINDS } from "../../result";
import { presentHours, type System } from "../../system/system";
import type { Agenda } from "./agenda";

/** The last year of a longer horizon holds the rest. */
const MAX_YEARS = 200;

export function yearsIn(horizon: number): number {
  return Math.min(MAX_YEARS, Math.ceil(horizon / HOURS.year));
}

/** For `Accounts.accrue`: revenue in place of a kind of cost. */
export const REVENUE = -1;

/** Present values of money, summed over a block's histories. */
export class Accounts {
  readonly costs = new Float64Array(COST_KINDS.length);
  readonly yearCosts: Float64Array;
  readonly yearRevenues: Float64Array;
  /** Of the history in hand. */
  profit = 0.5;
  /** What `accrue` books: an amount an hour from one time to another. As arguments they would be boxed. */
  rate = 0.5;
  from = 0.5;
  to = 0.5;

  constructor(
    private readonly system: System,
    private readonly agenda: Agenda,
  ) {
    this.yearCosts = new Float64Array(yearsIn(system.horizon));
    this.yearRevenues = new Float64Array(this.yearCosts.length);
  }

  clear(): void {
    for (const totals of [this.costs, this.yearCosts, this.yearRevenues]) totals.fill(0);
  }

  /** Books the cost `amounts[index]` now. */
  book(kind: number, amounts: Float64Array, index: number): void {
    if (amounts[index] === 0) return;
    const { now } = this.agenda;
    const present = amounts[index] * exp(-this.system.discount * now);
    this.costs[kind] += present;
    this.yearCosts[Math.min(this.yearCosts.length - 1, Math.floor(now / HOURS.year))] += present;
    this.profit -= present;
  }

  accrue(kind: number): void {
    if (this.rate === 0) return;
    const lastYear = this.yearCosts.length - 1;
    const to = Math.min(this.to, this.system.horizon);
    for (let from = this.from, year = Math.min(lastYear, Math.floor(from / HOURS.year)); from < to; year++) {
      const until = year === lastYear ? to : Math.min(to, (year + 1) * HOURS.year);
      const present = this.rate * presentHours(this.system.discount, from, until);
      if (kind === REVENUE) this.yearRevenues[year] += present;
      else {
        this.costs[kind] += present;
        this.yearCosts[year] += present;
      }
      this.profit += kind === REVENUE ? present : -present;
      from = until;
    }
  }
}
