import {
  called,
  type Describes,
  type Fields,
  flag,
  group,
  ID,
  list,
  NAME,
  number,
  text,
} from "../../description/terms";
import type { CauseResult, HazardResult, LayerResult, RiskRating } from "./result";

const inTable = { shown: "table" } as const;

const ratingFields: Fields<RiskRating> = {
  likelihood: text("Likelihood", "Its row of the risk matrix.", { names: "/model/riskMatrix/likelihoods", ...inTable }),
  risk: text("Risk", "Its class of risk.", { names: "/model/riskMatrix/risks", ...inTable }),
  rate: number("perHour", "Hazard rate", "How often it comes about.", { better: "less", digits: 3, ...inTable }),
  riskRank: number("number", "Rank of the risk", "Higher is worse.", { better: "less" }),
  acceptable: flag("Acceptable", "Whether it may stay in its class of risk.", { better: "more" }),
};

const withoutFunctions = number(
  "frequency",
  "Without the functions",
  "Its rate with every barrier but the safety functions.",
  {
    also: ["intermediate event likelihood"],
    digits: 3,
  },
);

const cause: Describes<CauseResult> = group("CauseResult", "One initiating cause of a hazard.", {
  id: ID,
  name: NAME,
  frequency: number("frequency", "Frequency", "How often the cause occurs.", { digits: 3, ...inTable }),
  rateWithoutFunctions: called("Without the functions", withoutFunctions, inTable),
  rate: number("frequency", "Hazard rate", "How often it leads to the harm.", {
    better: "less",
    digits: 3,
    ...inTable,
  }),
});

const layer: Describes<LayerResult> = group("LayerResult", "A safety function as one of a hazard's barriers.", {
  id: ID,
  demandRateIfFirst: number("frequency", "Demands, at most", "How often it is called on if it acts first."),
  demandRateIfLast: number("frequency", "Demands, at least", "How often it is called on if it acts last."),
  limitsRate: flag("Limits the rate", "Whether its own dangerous failure rate limits the hazard's rate."),
  sharedItems: list(
    "Shared devices",
    "The items that another of the hazard's functions rests on too.",
    text("", "An item.", { names: "/model/items" }),
  ),
});

export const hazardsDescription: Describes<HazardResult[]> = list(
  "Hazards",
  "Each hazard's risk, with its barriers and without.",
  group<HazardResult>("HazardResult", "One hazard's risk. Its own rating is that with its barriers.", {
    id: ID,
    name: NAME,
    severity: text("Severity", "Its column of the risk matrix.", { names: "/model/riskMatrix/severities", ...inTable }),
    ...ratingFields,
    acceptable: called("Acceptable", ratingFields.acceptable, { shown: "headline", summed: "Unacceptable hazards" }),
    rank: number("count", "Rank", "Its place in the log, from 1 for the worst."),
    withoutBarriers: called("Without barriers", group("RiskRating", "A place in the risk matrix.", ratingFields)),
    tolerableRate: number("perHour", "Tolerable rate", "The most that its rate may be.", { term: "THR" }),
    meetsTolerableRate: flag("Within its tolerable rate", "Whether its rate is at most the tolerable one.", {
      better: "more",
      shown: "headline",
      summed: "Hazards above their tolerable rate",
    }),
    requiredSil: number("sil", "Required SIL", "The integrity that the tolerable rate calls for.", inTable),
    requiredSilBasis: text("Basis of the required SIL", "The figure whose band is the required SIL.", {
      names: { "risk-reduction": "Required risk reduction", "tolerable-rate": "Tolerable rate" },
    }),
    rateWithoutFunctions: withoutFunctions,
    causes: list("Causes", "What each initiating cause adds.", cause, { names: "causes", entry: "Cause", ...inTable }),
    layers: list("Safety functions", "The safety functions among its barriers.", layer, {
      names: "/model/safetyFunctions",
      entry: "Safety function",
    }),
    requiredRiskReduction: number(
      "number",
      "Required risk reduction",
      "The factor by which safety functions must lower its rate.",
      { also: ["RRF"], digits: 3, ...inTable },
    ),
  }),
  {
    names: "/model/hazards",
    entry: "Hazard",
    weight: ({ rank }: HazardResult) => -rank,
    also: ["hazard log", "LOPA", "risk matrix"],
  },
);
