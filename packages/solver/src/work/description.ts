import {
  called,
  type Describes,
  estimate,
  estimateFields,
  flag,
  group,
  ID,
  list,
  number,
  sentences,
  text,
} from "../description/terms";
import type { Unit } from "../description/units";
import type {
  CostKind,
  DownCause,
  Explanation,
  Percentiles,
  SampleHistory,
  Spell,
  WorkMethod,
  WorkResult,
} from "./result";

export const METHOD_NAMES: Record<WorkMethod, string> = {
  "closed-form": "Exact, in closed form",
  renewal: "Exact, by the renewal equations",
  markov: "Exact, as a Markov chain",
  simulation: "Monte Carlo simulation",
};

export const CAUSE_NAMES: Record<DownCause, string> = {
  repair: "Repair",
  preventive: "Preventive maintenance",
  inspection: "Inspection",
  delay: "Delay before repair",
  waitingForCrew: "Waiting for a crew",
  waitingForPart: "Waiting for a part",
  undetected: "Failed, not yet found",
  unrepaired: "Failed, never repaired",
};

export const COST_NAMES: Record<CostKind, string> = {
  investment: "Investment",
  repairs: "Repairs",
  preventive: "Preventive maintenance",
  inspections: "Inspections",
  labour: "Labour",
  callOuts: "Call-outs",
  parts: "Parts",
  holding: "Holding stock",
  downtime: "Downtime",
};

const ITEMS = "/model/items";

function percentiles(type: string, unit: Unit, of: string): Describes<Percentiles> {
  return group(type, `How ${of} varies from one life of the system to another.`, {
    p10: number(unit, "P10", "A tenth of the histories fall below this."),
    p50: number(unit, "P50", "Half of the histories fall below this."),
    p90: number(unit, "P90", "Nine tenths of the histories fall below this."),
  });
}

const spell: Describes<Spell> = group("Spell", "One stretch in which an item, or the system, was not simply running.", {
  from: number("hours", "From", "When it starts."),
  to: number("hours", "To", "When it ends."),
  state: text("State", "Why.", { names: { ...CAUSE_NAMES, standby: "On standby", down: "Down" } }),
});

const sampleHistory: Describes<SampleHistory> = group(
  "SampleHistory",
  "One simulated life of the system, to check the logic by.",
  {
    until: number("hours", "Until", "Where the record ends: the horizon, or earlier if there was too much to keep."),
    system: list("System", "When the system was down.", spell),
    items: list(
      "Items",
      "Each item's lane.",
      group("ItemHistory", "One item's lane.", { id: ID, spells: list("Spells", "When it was not running.", spell) }),
      { names: ITEMS },
    ),
    events: list(
      "Events",
      "What happened, in order.",
      group("HistoryEvent", "One thing that happened.", {
        time: number("hours", "Time", "When."),
        text: text("Event", "What happened, in a sentence."),
        item: text("Item", "The lane that it concerns, if any.", { names: ITEMS }),
        systemUp: flag("System up", "Whether the system works afterwards."),
      }),
    ),
  },
  { detail: true },
);

const lostHours = estimate("hours", "Downtime caused", "Its share of the system's downtime.", {
  better: "less",
  shown: "table",
  digits: 4,
});

const explanation: Describes<Explanation> = group(
  "Explanation",
  "Where the downtime and the money go. It is always simulated, even beside an exact result.",
  {
    histories: number("count", "Histories", "How many lives of the system were simulated for it."),
    lostHours: estimate("hours", "Downtime", "The total that each breakdown adds up to.", { better: "less" }),
    systemFailures: estimate("number", "System failures", "How often a failure stops the system.", { better: "less" }),
    items: list(
      "Bad actors",
      "Each item's own share of the loss, without its children's.",
      group("ItemLoss", "What one item costs the system.", {
        id: ID,
        lostHours,
        systemFailures: estimate("number", "System failures caused", "How often its failure stops the system.", {
          better: "less",
        }),
        modes: list(
          "Failure modes",
          "The same for each of its modes that can occur.",
          group("ModeLoss", "What one failure mode costs the system.", { id: ID, lostHours }),
          { names: "modes", entry: "Failure mode" },
        ),
      }),
      { names: ITEMS, entry: "Item", also: ["criticality", "Pareto", "top contributors", "loss by item"] },
    ),
    causes: list(
      "Loss by cause",
      "What the items that cause the loss are doing meanwhile.",
      group("CauseLoss", "What one cause costs the system.", { id: text("Id", "The cause."), lostHours }),
      { names: CAUSE_NAMES, entry: "Cause", largestFirst: "lostHours" },
    ),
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

const carriesPartLoad = ({ production, effectiveness }: WorkResult): boolean =>
  Math.abs(production.value - effectiveness.value) > 1e-9;

export const workDescription: Describes<WorkResult> = called(
  "Availability and production",
  group<WorkResult>("Work", "What the system delivers, and what it costs, within the horizon.", {
    method: text("Method", "How it was computed.", { names: METHOD_NAMES }),
    reason: text("Why this method", "Why that method was chosen."),
    assumptions: sentences("Assumptions", "What the figures take for granted."),
    warnings: sentences("Warnings", "What a reader must know before relying on the figures."),
    horizon: number("duration", "Horizon", "The period that is studied."),
    currency: text("Currency", "The label of amounts of money."),
    histories: number("count", "Histories", "How many lives of the system were simulated."),
    effectiveness: estimate("share", "Availability", "The share of the horizon in which the system works.", {
      term: "effectiveness",
      also: ["mean availability", "operational availability", "RAM"],
      better: "more",
      shown: "headline",
    }),
    negativeHours: estimate("hours", "Downtime", "How long the system is expected to be down within the horizon.", {
      term: "NFW",
      also: ["negative functionability work", "lost work", "unavailability", "outage"],
      better: "less",
      shown: "headline",
    }),
    production: estimate("share", "Production availability", "What is delivered, as a share of what is demanded.", {
      also: ["production efficiency", "throughput", "output"],
      better: "more",
      shown: "headline",
      when: carriesPartLoad,
    }),
    positiveHours: estimate("hours", "Uptime", "How long the system is expected to work within the horizon.", {
      term: "PFW",
      also: ["positive functionability work", "expected work"],
      better: "more",
      shown: "headline",
    }),
    cost: estimate("money", "Life-cycle cost", "The present value of all costs, the investment included.", {
      also: ["LCC", "whole-life cost", "total cost of ownership"],
      better: "less",
      shown: "headline",
    }),
    profit: estimate("money", "Profit", "The net present value: revenue less cost, the investment included.", {
      term: "NPV",
      also: ["net present value"],
      better: "more",
      shown: "headline",
      when: ({ revenue }: WorkResult) => revenue.value !== 0,
    }),
    revenue: estimate("money", "Revenue", "The present value of what production earns.", {
      better: "more",
      shown: "table",
    }),
    reliability: estimate(
      "probability",
      "Reliability",
      "The probability that the system never goes down, for any reason, before the horizon.",
      { also: ["survival", "R(t)", "mission success"], better: "more", shown: "table" },
    ),
    items: list(
      "Items",
      "Each item's figures, with all its copies and everything inside them.",
      group("ItemWork", "One item's figures.", {
        id: ID,
        failures: estimate("number", "Failures", "How often it is expected to fail.", {
          better: "less",
          shown: "table",
          digits: 3,
        }),
        preventives: estimate("number", "Tasks", "How many planned tasks it is expected to have.", {
          also: ["preventive maintenance", "PM"],
          shown: "table",
          digits: 3,
        }),
      }),
      { names: ITEMS, entry: "Item" },
    ),
    curve: list(
      "Point availability",
      "The probability of working at each time.",
      group("WorkPoint", "The probability of working at one time.", {
        time: number("hours", "Time", "When."),
        ...estimateFields("share", "Point availability", "The probability of working then."),
      }),
      { term: "y(t)", detail: true },
    ),
    sampleHistory: called("Sample history", sampleHistory),
    explanation: called("Breakdown", explanation),
  }),
  { also: ["expected work", "RAM", "RBD"] },
);
