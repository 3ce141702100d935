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
  opaque,
  sentences,
  text,
} from "../description/terms";
import { explanationDescription } from "./explanation-description";
import { CAUSE_NAMES, METHOD_NAMES } from "./names";
import type { SampleHistory, Spell, WorkResult } from "./result";

const ITEMS = "/model/items";
const loss = { better: "less", shown: "table", digits: 4 } as const;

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

/** Without part load or a unit of its own, production only repeats availability. */
export const hasOwnProduction = ({ production, effectiveness, unit }: WorkResult): boolean =>
  unit !== undefined || Math.abs(production.value - effectiveness.value) > 1e-9;

export const workDescription: Describes<WorkResult> = called(
  "Availability and production",
  group<WorkResult>("Work", "What the system delivers, and what it costs, within the horizon.", {
    method: text("Method", "How it was computed.", { names: METHOD_NAMES }),
    reason: text("Why this method", "Why that method was chosen."),
    assumptions: sentences("Assumptions", "What the figures take for granted."),
    warnings: sentences("Warnings", "What a reader must know before relying on the figures."),
    warningCodes: opaque("Warning codes", "What each warning is about, in the same order, for programs."),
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
      when: hasOwnProduction,
    }),
    lostProduction: estimate("output", "Lost production", "What is demanded and not delivered within the horizon.", {
      also: ["deferred production", "energy not supplied", "EENS"],
      better: "less",
      shown: "headline",
      when: hasOwnProduction,
    }),
    shortfallHours: estimate("hours", "Time short of demand", "How long less is delivered than demanded.", {
      also: ["loss of load expectation", "LOLE"],
      better: "less",
      shown: "table",
      when: hasOwnProduction,
    }),
    unit: text("Unit", "The unit of the demand. Amounts are in this unit times hours."),
    demanded: number("output", "Demanded", "All that is demanded within the horizon."),
    meanTimeBetweenFailures: estimate("duration", "MTBF", "Uptime over the number of stops that a failure causes.", {
      also: ["mean time between failures"],
      better: "more",
      shown: "table",
    }),
    meanTimeToRestore: estimate("duration", "MTTR", "The mean length of those stops, with all their waiting.", {
      also: ["mean time to restore", "mean time to repair", "mean downtime", "MDT"],
      better: "less",
      shown: "table",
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
    levels: list(
      "Time at each level of output",
      "The share of the time at each flow that occurs, the highest first.",
      group("OutputLevel", "The time at one flow.", {
        id: text("Id", "The nearest whole percent of the peak demand."),
        share: estimate("share", "Share of the time", "How much of the horizon is spent there.", { shown: "table" }),
      }),
      { names: (id) => `${id}% of the peak`, entry: "Output", shown: "table", when: hasOwnProduction },
    ),
    years: list(
      "Production by year",
      "Each year of the horizon, from 1.",
      group("ProductionYear", "One year's production.", {
        id: text("Id", "Its number, from 1."),
        production: estimate("share", "Production availability", "Delivered over demanded.", { shown: "table" }),
        lostProduction: estimate("output", "Lost production", "Demanded less delivered.", loss),
        negativeHours: estimate("hours", "Downtime", "How long the system is down.", loss),
      }),
      { names: (id) => `Year ${id}`, entry: "Year", detail: true },
    ),
    buffers: list(
      "Tanks",
      "How full each tank is.",
      group("TankWork", "How full one tank is.", {
        id: ID,
        meanLevel: estimate("output", "Mean level", "Over the horizon.", { shown: "table" }),
        emptyHours: estimate("hours", "Time empty", "How long it is empty.", loss),
        fullHours: estimate("hours", "Time full", "How long it is full.", { shown: "table", digits: 4 }),
      }),
      { names: "/model/buffers", entry: "Tank", also: ["buffer", "storage"], shown: "table" },
    ),
    meanCurve: list(
      "Availability over time",
      "The means over each interval of the horizon, so that no stop is missed.",
      group("WorkInterval", "The means over one interval.", {
        from: number("hours", "From", "When it starts."),
        to: number("hours", "To", "When it ends."),
        availability: estimate("share", "Availability", "The share of it in which the system works."),
        production: estimate("share", "Production availability", "Delivered over demanded."),
      }),
      { detail: true },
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
    explanation: called("Breakdown", explanationDescription),
  }),
  { also: ["expected work", "RAM", "RBD"] },
);
