import {
  called,
  type Describes,
  estimate,
  type Fields,
  group,
  ID,
  list,
  NAME,
  number,
  opaque,
  text,
} from "../description/terms";
import type { Unit } from "../description/units";
import { CAUSE_NAMES, COST_NAMES } from "./names";
import type { Explanation, HistoryPercentiles, ItemShare, Reason, Share } from "./result";

const ITEMS = "/model/items";

function percentiles(type: string, unit: Unit, of: string): Describes<HistoryPercentiles> {
  return group(type, `How ${of} varies from one life of the system to another.`, {
    p10: number(unit, "P10", "A tenth of the histories fall below this."),
    p50: number(unit, "P50", "Half of the histories fall below this."),
    p90: number(unit, "P90", "Nine tenths of the histories fall below this."),
    errors: opaque("Errors", "The standard errors of the three, by the same keys."),
  });
}

const loss = { better: "less", shown: "table", digits: 4 } as const;

const shareFields: Fields<Share> = {
  id: ID,
  lostHours: estimate("hours", "Downtime caused", "Its share of the system's downtime.", loss),
  lostProduction: estimate("output", "Lost production", "Its share of what is demanded and not delivered.", loss),
};

const causes: Describes<Explanation["causes"]> = list(
  "Loss by cause",
  "What the loss is spent on: the work itself, and each kind of waiting.",
  group("CauseLoss", "What one cause costs the system.", { ...shareFields, id: text("Id", "The cause.") }),
  { names: CAUSE_NAMES, entry: "Cause" },
);

const reason: Describes<Reason> = group("LossReason", "One thing that befalls an item, and what it costs.", {
  ...shareFields,
  name: NAME,
  kind: text("Kind", "Whether it is a failure, a shock, a failure to start, planned work or a lack of capacity."),
  count: estimate("number", "Times", "How often it happens, where it is an event.", { digits: 3 }),
  causes,
});

const itemShare: Describes<ItemShare> = group("ItemLoss", "What one item, or one shutdown, costs the system.", {
  ...shareFields,
  name: text("Name", "A shutdown's name. An item's is in the study."),
  shareOfLoss: number("share", "Share of the loss", "Its share of the lost production.", { better: "less", digits: 3 }),
  systemFailures: estimate("number", "System failures caused", "How often its failure stops the system.", {
    better: "less",
  }),
  downHours: estimate("hours", "Own downtime", "How long it, or any part of it, is down, whatever the system does.", {
    better: "less",
    digits: 4,
  }),
  availability: estimate("share", "Own availability", "The share of the horizon in which it is not down.", {
    better: "more",
  }),
  cost: estimate("money", "Cost", "The present value of its repairs, tasks, inspections, parts and labour.", {
    better: "less",
  }),
  modes: list(
    "Failure modes",
    "The same for each of its modes that can occur.",
    group("ModeLoss", "What one failure mode costs the system.", shareFields),
    { names: "modes", entry: "Failure mode" },
  ),
  reasons: list("Failures and tasks", "What befalls it. These add up to its share.", reason, { entry: "Reason" }),
});

export const explanationDescription: Describes<Explanation> = group(
  "Explanation",
  "Where the downtime and the money go. It is always simulated, even beside an exact result.",
  {
    histories: number("count", "Histories", "How many lives of the system were simulated for it."),
    lostHours: estimate("hours", "Downtime", "The total that each breakdown adds up to.", { better: "less" }),
    systemFailures: estimate("number", "System failures", "How often a failure stops the system.", { better: "less" }),
    lostProduction: estimate("output", "Lost production", "The total that each breakdown adds up to.", {
      better: "less",
    }),
    items: list("Bad actors", "Each item's own share of the loss, without its children's.", itemShare, {
      names: ITEMS,
      entry: "Item",
      also: ["criticality", "Pareto", "top contributors", "loss by item"],
    }),
    causes,
    costs: list(
      "Costs",
      "The present value of each kind of cost.",
      group("CostOfKind", "One kind of cost.", {
        id: text("Id", "The kind."),
        cost: estimate("money", "Cost", "Its present value.", { better: "less", shown: "table" }),
      }),
      { names: COST_NAMES, entry: "Kind of cost", also: ["OPEX", "CAPEX", "cost breakdown"] },
    ),
    years: list(
      "By year",
      "Present values by year, from 1. The investment falls in the first.",
      group("Year", "One year of the horizon.", {
        id: text("Id", "Its number, from 1."),
        revenue: estimate("money", "Revenue", "Its present value.", { better: "more", shown: "table" }),
        cost: estimate("money", "Cost", "Its present value.", { better: "less", shown: "table" }),
      }),
      { names: (id) => `Year ${id}`, entry: "Year", also: ["cash flow"] },
    ),
    crews: list(
      "Crews",
      "How busy each crew is.",
      group("CrewLoad", "How busy one crew is.", {
        id: ID,
        utilisation: estimate("share", "Utilisation", "The share of its members' time on shift that it works.", {
          shown: "table",
          digits: 3,
        }),
        waitingHours: estimate("hours", "Waiting for it", "How long tasks wait for it, in all.", {
          better: "less",
          shown: "table",
          digits: 3,
        }),
      }),
      { names: "/model/crews", entry: "Crew" },
    ),
    stores: list(
      "Spares",
      "How each store copes.",
      group("StoreUse", "How one store copes.", {
        id: ID,
        demands: estimate("number", "Demands", "How many parts are asked for.", { shown: "table" }),
        stockOuts: estimate("number", "Stock-outs", "How many demands find the shelf empty.", {
          better: "less",
          shown: "table",
        }),
        meanStock: estimate("number", "Mean stock", "The mean number of parts on the shelf.", { shown: "table" }),
      }),
      { names: "/model/stores", entry: "Store" },
    ),
    meanTimeToFirstFailure: estimate(
      "duration",
      "Time to first failure",
      "The mean time to the first system failure, cut at the horizon: a lower bound unless every history fails.",
      { term: "MTTFF", also: ["MTTF"], better: "more" },
    ),
    shareFailed: estimate(
      "share",
      "Histories with a failure",
      "The share of the histories in which the system fails.",
      {
        better: "less",
      },
    ),
    meanTimeBetweenFailures: estimate("duration", "MTBF", "The system's uptime over the number of its failures.", {
      also: ["mean time between failures"],
      better: "more",
    }),
    workPercentiles: called("Uptime", percentiles("UptimePercentiles", "hours", "the uptime")),
    profitPercentiles: called("Net present value", percentiles("ProfitPercentiles", "money", "the profit")),
  },
  { detail: true },
);
