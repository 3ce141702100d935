import {
  checked,
  collection,
  count,
  duration,
  entry,
  flag,
  labelled,
  list,
  money,
  number,
  object,
  optional,
  preset,
  probability,
  type Resolved,
  reference,
  required,
  type Spec,
  text,
  worded,
} from "../spec/spec";
import { distribution, takesNoTime } from "./distribution";
import { structure } from "./structure";

function distinctItems(least: number): Spec<string[]> {
  return checked(list(reference("/model/items"), least), (ids, report) => {
    const seen = new Set<string>();
    ids.forEach((id, position) => {
      if (seen.has(id)) report([position], `"${id}" is listed twice.`, "List it once.");
      seen.add(id);
    });
  });
}

const itemIds = distinctItems(1);

const group = entry({ items: required("When one of these fails, all are replaced side by side.", itemIds) });

const shift = entry({
  start: required("When the shift starts, from the start of the cycle.", duration()),
  duration: required("How long it lasts. It may run over into the next cycle.", duration({ above: 0 })),
});

const crew = checked(
  entry({
    size: required("How many tasks it can do at once.", count(1)),
    costPerHour: preset("Paid for each member while working.", money(), 0),
    shifts: preset(
      "The hours in which it works; always, if there are none. A task pauses between shifts.",
      collection(shift),
      [],
    ),
    shiftCycle: preset("The time after which the shifts repeat.", duration({ above: 0 }), "24 h"),
    callOutTime: optional("For a contracted crew: time from a member being assigned to starting work.", distribution),
    callOutFee: preset("For a contracted crew: booked at each call.", money(), 0),
  }),
  ({ shifts, shiftCycle }, report) => {
    for (const { id, start, duration: length } of shifts) {
      if (start >= shiftCycle || length > shiftCycle) {
        report(["shifts", id], `The shift does not fit a cycle of ${shiftCycle} h.`, 'Set "shiftCycle", such as 1 wk.');
      }
    }
  },
);

const store = entry({
  stock: required("Parts on the shelf at time 0.", count()),
  leadTime: optional("Time from an order to its delivery. Without one, nothing is ever delivered.", distribution),
  unitCost: preset("Booked at each demand for a part.", money(), 0),
  reorderPoint: optional(
    "Order when parts on hand and on order, less those owed, fall to this. Default: one below the stock.",
    count(-1),
  ),
  reorderQuantity: preset("Parts in each order.", count(1), 1),
  holdingCostPerYear: preset("The cost of keeping one part on the shelf for a year.", money(), 0),
});

const shock = checked(
  entry({
    interval: required("Calendar time between shocks.", distribution),
    items: required("The items that it strikes.", itemIds),
    probability: preset("The probability that it fails a working item, drawn for each.", probability(), 1),
  }),
  ({ interval }, report) => {
    if (takesNoTime(interval))
      report(["interval"], "No time passes between these shocks.", "Give an interval above zero.");
  },
);

const season = entry({
  duration: required("How long the season lasts.", duration({ above: 0 })),
  ageing: preset("Multiplies the speed of ageing.", number({ min: 0 }), 1),
  structure: labelled(
    "block diagram",
    optional("Replaces the model's structure for this season, which makes it a phase of a mission.", structure),
  ),
});

const shutdown = checked(
  entry({
    every: optional("Calendar time from one start to the next.", duration({ above: 0 })),
    first: optional("When the first one starts. Default: after one period.", duration()),
    duration: required("How long the whole system stops.", distribution),
    cost: preset("Booked as each one starts.", money(), 0),
    renews: optional("The items that are new afterwards, even if they had failed.", distinctItems(0)),
  }),
  ({ every, first, duration: length }, report) => {
    if (every === undefined && first === undefined)
      report([], "Nothing says when this shutdown starts.", 'Add "every", or "first" for a single one.');
    if (every !== undefined && length.type === "fixed" && length.value >= every)
      report(
        ["duration"],
        "The shutdown lasts until the next one starts.",
        'Check the units: "every" runs from start to start.',
      );
  },
);

const economics = object({
  currency: optional("A label for amounts of money, such as EUR.", text()),
  revenuePerHour: preset("Earned in an hour in which the peak demand is delivered.", money(), 0),
  downtimeCostPerHour: preset("Lost in an hour while the system is down.", money(), 0),
  discountRate: preset("Per year, as a fraction.", number({ above: -1, max: 1 }), 0),
  inflation: preset("Per year, as a fraction.", number({ above: -1, max: 1 }), 0),
});

export const workKeys = {
  structure: labelled(
    "block diagram",
    optional("How the items combine. Default: the top-level items in series.", structure),
  ),
  ageWhileDown: preset("Whether working items go on ageing while the system is down.", flag(), false),
  groups: preset("Items that are replaced together.", collection(group), []),
  crews: preset("The people who repair.", collection(crew), []),
  stores: preset("Stocks of spare parts.", collection(store), []),
  shocks: preset("Outside events that fail items.", collection(shock), []),
  seasons: preset("A repeating cycle that changes the speed of ageing, or the structure.", collection(season), []),
  shutdowns: worded(
    { also: ["turnarounds", "planned outages"] },
    preset("Turnarounds: planned stops of the whole system.", collection(shutdown), []),
  ),
  economics: preset("What work earns and downtime costs.", economics, {}),
};

export type Crew = Resolved<typeof crew>;
export type Store = Resolved<typeof store>;
export type Shock = Resolved<typeof shock>;
export type Season = Resolved<typeof season>;
export type Shutdown = Resolved<typeof shutdown>;
