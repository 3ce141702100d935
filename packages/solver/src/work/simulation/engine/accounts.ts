import { HOURS } from "@meantime/model";
import { exp } from "../../../math/elementary";
import { presentHours } from "../../system/system";
import type { Agenda } from "./agenda";
import type { Plant, Tally } from "./plant";
import { NONE, UNSET } from "./states";

/** For `Accounts.accrue`: revenue in place of a kind of cost. */
export const REVENUE = -1;

/** Books present values, by kind, by year and by the item (or `NONE`) on which they are spent. */
export class Accounts {
  /** Of the history in hand. */
  profit = UNSET;
  private readonly costs: Float64Array;
  private readonly itemCosts: Float64Array;
  private readonly yearCosts: Float64Array;
  private readonly yearRevenues: Float64Array;
  private readonly discount: number;

  constructor(
    { system, tallies }: Plant,
    private readonly agenda: Agenda,
    sums: (tally: Tally) => Float64Array,
  ) {
    this.costs = sums(tallies.costs);
    this.itemCosts = sums(tallies.itemCosts);
    this.yearCosts = sums(tallies.yearCosts);
    this.yearRevenues = sums(tallies.yearRevenues);
    this.discount = system.discount;
  }

  /** Books a cost now. */
  book(kind: number, amount: number, item: number): void {
    const { now } = this.agenda;
    const year = Math.min(this.yearCosts.length - 1, Math.floor(now / HOURS.year));
    this.spend(kind, this.discount === 0 ? amount : amount * exp(-this.discount * now), year, item);
  }

  /** Books an amount an hour from one time to another. */
  accrue(kind: number, rate: number, start: number, end: number, item: number): void {
    const lastYear = this.yearCosts.length - 1;
    for (let from = start, year = Math.min(lastYear, Math.floor(from / HOURS.year)); from < end; year++) {
      const until = year === lastYear ? end : Math.min(end, (year + 1) * HOURS.year);
      const present = rate * presentHours(this.discount, from, until);
      if (kind === REVENUE) this.earn(present, year);
      else this.spend(kind, present, year, item);
      from = until;
    }
  }

  earn(present: number, year: number): void {
    this.yearRevenues[year] += present;
    this.profit += present;
  }

  private spend(kind: number, present: number, year: number, item: number): void {
    this.costs[kind] += present;
    this.yearCosts[year] += present;
    if (item !== NONE) this.itemCosts[item] += present;
    this.profit -= present;
  }
}
