import {
  called,
  type Describes,
  estimate,
  flag,
  type GroupStyle,
  group,
  ID,
  list,
  NAME,
  number,
  opaque,
  sentences,
  text,
  unbounded,
} from "../../description/terms";
import { formatNumber, listed } from "../../format";
import { probabilityCurve } from "../common/curve-description";
import type { Bounds, FaultTreeResult, Importance, ModuleResult, TreeUncertainty } from "./result";

/** An event's id means the same event in every tree. */
const EVENTS = ["events", "gates", "/model/faultTrees/*/events", "/model/items"];
const inTable = { shown: "table" } as const;

export const TREE_METHOD_NAMES: Record<string, string> = {
  exact: "Exact",
  simulation: "Simulation",
  bounds: "Bounds only",
  qualitative: "Cut sets only",
};

export const boundsDescription: Describes<Bounds> = called(
  "Bounds",
  group<Bounds>(
    "Bounds",
    "What is certain of a probability that could not be found exactly.",
    {
      lower: number("probability", "Lower bound", "It is at least this."),
      upper: number("probability", "Upper bound", "It is at most this."),
    },
    { write: ({ lower, upper }) => `between ${formatNumber(lower, 6)} and ${formatNumber(upper, 6)}` },
  ),
  inTable,
);

const importance: Describes<Importance> = group("Importance", "How much one event matters to the top event.", {
  id: ID,
  probability: number("probability", "Probability", "The event's own.", inTable),
  fussellVesely: unbounded(
    "number",
    "Fussell–Vesely",
    "The share of the top's probability that goes with it.",
    inTable,
  ),
  birnbaum: number("number", "Birnbaum", "The top's probability with the event, less that without it.", inTable),
  raw: unbounded("number", "RAW", "Risk achievement worth: the factor by which the event raises the top.", inTable),
  rrw: unbounded("number", "RRW", "Risk reduction worth: the factor by which its removal lowers the top.", inTable),
  diagnosis: unbounded("probability", "Diagnosis", "The probability that it has occurred, given the top."),
  commonCause: opaque("Common cause", "For a common cause, its group and the events that it brings about."),
});

const uncertainty: Describes<TreeUncertainty> = group<TreeUncertainty>(
  "TreeUncertainty",
  "The spread of the top event's probability that comes from the parameters' uncertainty.",
  {
    parameters: list("Parameters", "Those that were drawn.", text("", "A parameter.", { names: "/parameters" })),
    samples: number("count", "Samples", "How many draws were made."),
    rejected: number("count", "Rejected", "Draws that were left out because they made a value impossible."),
    mean: estimate("probability", "Mean", "The mean over the draws."),
    p05: number("probability", "P5", "A twentieth of the draws fall below this."),
    p50: number("probability", "P50", "Half of the draws fall below this."),
    p95: number("probability", "P95", "A twentieth of the draws lie above this."),
  },
  {
    write: ({ p05, p95 }) =>
      formatNumber(p05, 3) !== formatNumber(p95, 3)
        ? `90% within ${formatNumber(p05, 3)} to ${formatNumber(p95, 3)}`
        : "",
  },
);

/** The events of a generated tree, and those that stand for a common cause. */
const madeNames: GroupStyle<FaultTreeResult>["madeNames"] = ({ generated, importance: events = [] }, nameOf) => [
  ...[...(generated?.gates ?? []), ...(generated?.events ?? [])].map(({ id, name }): [string, string] => [
    id,
    name ?? id,
  ]),
  ...events.flatMap(({ id, commonCause }): [string, string][] => {
    const members = commonCause?.members.map((member) => nameOf(EVENTS, member)) ?? [];
    return commonCause ? [[id, `${nameOf("/model/commonCauseGroups", commonCause.group)} (${listed(members)})`]] : [];
  }),
];

const anEvent: Describes<string> = text("", "An event.", { names: EVENTS });

const module: Describes<ModuleResult> = group("TreeModule", "One independent part of a tree in which order matters.", {
  events: list("Events", "Those that act in it.", anEvent),
  method: text("Method", "How it was solved.", { names: { markov: "Markov chain", simulation: "Simulation" } }),
  states: number("count", "States", "Of its Markov chain."),
  histories: number("count", "Histories", "Of its simulation."),
  reason: text("Reason", "Why it was simulated.", {
    names: {
      size: "The chain would be too large",
      ageing: "A life is not exponential",
      asked: "The settings ask for simulation",
    },
  }),
});

export const faultTreesDescription: Describes<FaultTreeResult[]> = list(
  "Fault trees",
  "How likely each fault tree's top event is, and why.",
  group<FaultTreeResult>(
    "FaultTreeResult",
    "How likely one top event is, and why.",
    {
      id: ID,
      name: NAME,
      method: text("Method", "Bounds are given for a tree that is too hard.", { names: TREE_METHOD_NAMES }),
      probability: number("probability", "Probability", "Of the top event, at the horizon.", {
        also: ["top event probability", "unavailability"],
        better: "less",
        shown: "headline",
        digits: 6,
        errorIn: "error",
      }),
      error: number("probability", "Standard error", "Of the probability, if that is simulated.", { digits: 2 }),
      bounds: boundsDescription,
      meanTimeToFailure: unbounded("duration", "MTTF", "The mean time to the top event's first occurrence.", {
        errorIn: "meanTimeError",
        also: ["mean time to failure"],
        better: "more",
        ...inTable,
      }),
      meanTimeError: number("duration", "Error of the MTTF", "Its standard error, if it is simulated.", { digits: 2 }),
      meanTimeMethod: text("Method of the MTTF", "It is approximate for tested events, and for many repaired ones.", {
        names: { ...TREE_METHOD_NAMES, approximate: "Vesely's approximation" },
      }),
      modules: list("Dynamic modules", "The parts in which order matters, and how each was solved.", module, {
        detail: true,
      }),
      simultaneous: called(
        "Simultaneous failures",
        group<NonNullable<FaultTreeResult["simultaneous"]>>(
          "SimultaneousFailures",
          "Failures at one instant on whose order the result depends.",
          {
            events: list("Events", "Those whose order matters.", anEvent),
            range: called("Range", boundsDescription, {
              help: "The probability with the best order, and with the worst.",
            }),
          },
        ),
      ),
      meanProbability: number("probability", "Mean probability", "Over the horizon.", { better: "less", ...inTable }),
      frequency: number("perHour", "Frequency", "Of the top event, at the horizon.", { better: "less", ...inTable }),
      meanFrequency: number("perHour", "Mean frequency", "Over the horizon.", { better: "less" }),
      uncertainty: called("Uncertainty", uncertainty, inTable),
      notes: sentences("Notes", "What was left out, and why.", inTable),
      coherent: flag("Coherent", "False if some event's not occurring can bring the top about."),
      cutSetCount: unbounded("count", "Minimal cut sets", "How many there are.", inTable),
      cutSetsByOrder: list(
        "Cut sets by order",
        "How many have one event, two, and so on up to five.",
        unbounded("count", "", "How many."),
      ),
      cutSets: list(
        "Likeliest cut sets",
        "The likeliest combinations of events that bring the top about.",
        group("CutSet", "One combination of events that brings the top about.", {
          events: list("Events", "Its events.", anEvent, inTable),
          probability: number("probability", "Probability", "The product of its events' probabilities.", inTable),
        }),
        { detail: true, also: ["MCS"], ...inTable },
      ),
      sequences: list(
        "Likeliest sequences",
        "The likeliest orders of events that bring a dynamic tree's top about.",
        group("CutSequence", "One way in which the top comes about.", {
          runs: list(
            "Events",
            "Each run's events come in its order. The runs are independent of each other.",
            list("Run", "Events that come in this order.", anEvent, { joinedBy: " → " }),
            { joinedBy: " + ", ...inTable },
          ),
          probability: number(
            "probability",
            "Probability",
            "That its events come in this order by the horizon.",
            inTable,
          ),
        }),
        { detail: true, also: ["cut sequences", "dynamic fault tree", "DFT"], ...inTable },
      ),
      importance: list("Most important events", "How much each event matters.", importance, {
        names: EVENTS,
        entry: "Event",
        also: ["importance measures"],
        ...inTable,
      }),
      nodes: list(
        "Gates and events",
        "The probability of each gate and event, where the tree is small enough to draw.",
        group("TreeNode", "One gate or event.", {
          id: ID,
          probability: number("probability", "Probability", "Its own."),
        }),
        { names: EVENTS, entry: "Gate or event" },
      ),
      curve: probabilityCurve,
      generated: opaque("Generated logic", "The logic of a generated tree, in hours and per hour."),
    },
    { madeNames },
  ),
  { names: "/model/faultTrees", entry: "Fault tree", also: ["FTA"] },
);
