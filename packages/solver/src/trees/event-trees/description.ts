import { type Describes, group, ID, list, NAME, number, text } from "../../description/terms";
import { formatPayback } from "../../format";
import { boundsDescription, TREE_METHOD_NAMES } from "../fault-trees/description";
import type { EventTreeResult, LossAvoided, OutcomeResult } from "./result";

const inTable = { shown: "table" } as const;
const less = { better: "less", ...inTable } as const;

const outcome: Describes<OutcomeResult> = group("OutcomeResult", "How often one outcome comes about.", {
  id: ID,
  name: NAME,
  probability: number("probability", "Probability", "Given the initiating event.", { digits: 6, ...inTable }),
  error: number("probability", "Standard error", "Of the probability, if that is simulated.", {
    digits: 2,
    ...inTable,
  }),
  bounds: boundsDescription,
  frequency: number("frequency", "Frequency", "How often it comes about.", inTable),
  lossPerYear: number("moneyPerYear", "Expected loss", "Its loss times its frequency.", less),
});

export const eventTreesDescription: Describes<EventTreeResult[]> = list(
  "Event trees",
  "What follows each initiating event.",
  group<EventTreeResult>("EventTreeResult", "What follows one initiating event.", {
    id: ID,
    name: NAME,
    method: text("Method", "Bounds are given for a tree that is too hard.", { names: TREE_METHOD_NAMES }),
    frequency: number("frequency", "Initiating frequency", "How often the initiating event happens.", less),
    expectedLossPerYear: number("moneyPerYear", "Expected loss", "Of all its outcomes together.", {
      better: "less",
      shown: "headline",
      summed: "Expected loss",
    }),
    barriers: list(
      "Barriers",
      "How likely each barrier is to fail.",
      group("BarrierResult", "One barrier.", {
        id: ID,
        probability: number("probability", "Probability of failing", "Given the initiating event.", less),
      }),
      { names: "barriers", entry: "Barrier", also: ["IPL", "layers of protection"] },
    ),
    outcomes: list("Outcomes", "How often each outcome comes about.", outcome, {
      names: "outcomes",
      entry: "Outcome",
      also: ["sequences", "consequences"],
      ...inTable,
    }),
    totalProbability: number("probability", "Total probability", "The sum of the outcomes' probabilities."),
    uncoveredProbability: number("probability", "In no outcome", "The probability of ending in no outcome."),
    overlapProbability: number("probability", "In several outcomes", "The probability of ending in more than one."),
  }),
  { names: "/model/eventTrees", entry: "Event tree", also: ["ETA", "bow tie"] },
);

export const lossesDescription: Describes<LossAvoided[]> = list(
  "Losses avoided",
  "What each option saves in all event trees together, against what it costs more. It is not discounted.",
  group<LossAvoided>("LossAvoided", "What one option saves in all event trees together.", {
    id: ID,
    lossPerYear: number("moneyPerYear", "Expected loss", "Of all event trees.", less),
    avoidedPerYear: number("moneyPerYear", "Loss avoided", "Against the baseline.", { better: "more", ...inTable }),
    extraInvestment: number("money", "Extra investment", "Over the baseline's.", inTable),
    netBenefit: number("money", "Net benefit", "The loss avoided over the horizon, less the extra investment.", {
      better: "more",
      ...inTable,
    }),
    paybackHours: number("duration", "Payback", "When the loss avoided has made up for the extra investment.", {
      ...less,
      write: formatPayback,
    }),
  }),
  { names: "/optionSet/options", entry: "Option", ...inTable },
);
