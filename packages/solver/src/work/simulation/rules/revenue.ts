import { HOURS } from "@meantime/model";
import { presentHours, yearsIn } from "../../system/system";
import { REVENUE } from "../engine/accounts";
import type { Rule } from "../engine/plant";
import { NONE } from "../engine/states";

/** Revenue where the system gives all or nothing: that of the whole horizon, less that of its stops. */
export const revenue: Rule = ({ system: { model, horizon, discount }, metersFlow }) => {
  const { revenuePerHour } = model.economics;
  if (revenuePerHour === 0 || metersFlow) return undefined;
  const years = yearsIn(horizon);
  const yearly = Array.from(
    { length: years },
    (_, year) =>
      revenuePerHour *
      presentHours(discount, year * HOURS.year, year === years - 1 ? horizon : (year + 1) * HOURS.year),
  );
  return ({ on, agenda, accounts, outages }) => {
    const forgo = (): void => accounts.accrue(REVENUE, -revenuePerHour, outages.stoppedAt, agenda.now, NONE);
    on.restart.push(forgo);
    on.finish.push(() => {
      if (!agenda.systemUp) forgo();
      for (let year = 0; year < years; year++) accounts.earn(yearly[year], year);
    });
  };
};
