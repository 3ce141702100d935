import {
  called,
  type Describes,
  type Fields,
  group,
  ID,
  list,
  NAME,
  number,
  sentences,
  text,
  unbounded,
} from "../../description/terms";
import { probabilityCurve } from "../common/curve-description";
import type { EffectResult, MarkovChainResult, StateResult } from "./result";

const inTable = { shown: "table" } as const;
const less = { better: "less", ...inTable } as const;

const stateFields: Fields<Omit<StateResult, "id">> = {
  probability: number("probability", "At the horizon", "The probability of being there at the horizon.", inTable),
  meanProbability: number("probability", "Mean", "The mean of that probability over the horizon.", inTable),
  steadyProbability: number("probability", "Long run", "In the long run; with phases, over a cycle.", inTable),
};

const meanTimeToFailure = unbounded("duration", "MTTF", "The mean time from the start to the first down state.", {
  also: ["mean time to failure"],
  better: "more",
  ...inTable,
});

const effect: Describes<EffectResult> = group("EffectResult", "The states of one effect together.", {
  ...stateFields,
  meanTimeToFailure,
});

export const markovChainsDescription: Describes<MarkovChainResult[]> = list(
  "Markov chains",
  "The unavailability of each Markov chain.",
  group<MarkovChainResult>("MarkovChainResult", "The unavailability of one Markov chain.", {
    id: ID,
    name: NAME,
    method: text("Method", "How the chain was followed in time."),
    error: number("probability", "Error", "The most that all probabilities at a time are wrong by, together."),
    unavailability: number("probability", "Down at the horizon", "The probability of a down state then.", less),
    meanUnavailability: number("probability", "Mean unavailability", "Over the horizon.", {
      better: "less",
      shown: "headline",
    }),
    steadyUnavailability: number("probability", "Long-run unavailability", "In the steady state.", less),
    meanTimeToFailure,
    reliability: number("probability", "Reliability", "The probability of no down state before the horizon.", {
      better: "more",
    }),
    unreliability: number("probability", "Unreliability", "One less the reliability.", { better: "less" }),
    meanFrequency: number("perHour", "Failure frequency", "Passages from up to down, as a mean over the horizon.", {
      better: "less",
    }),
    safe: called("Safe failure", effect, inTable),
    dangerous: called("Dangerous failure", effect, inTable),
    states: list(
      "States",
      "Each state's probability.",
      group("StateResult", "One state.", { id: ID, ...stateFields }),
      {
        names: "states",
        entry: "State",
      },
    ),
    curve: probabilityCurve,
    notes: sentences("Notes", "What was left out, and why.", inTable),
  }),
  { names: "/model/markovChains", entry: "Markov chain" },
);
