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
import type { HazardResult, RiskRating } from "./result";

const inTable = { shown: "table" } as const;

const ratingFields: Fields<RiskRating> = {
  likelihood: text("Likelihood", "Its row of the risk matrix.", { names: "/model/riskMatrix/likelihoods", ...inTable }),
  risk: text("Risk", "Its class of risk.", { names: "/model/riskMatrix/risks", ...inTable }),
  rate: number("perHour", "Hazard rate", "How often it comes about.", { better: "less", digits: 3, ...inTable }),
  riskRank: number("number", "Rank of the risk", "Higher is worse.", { better: "less" }),
  acceptable: flag("Acceptable", "Whether it may stay in its class of risk.", { better: "more" }),
};

export const hazardsDescription: Describes<HazardResult[]> = list(
  "Hazards",
  "Each hazard's risk, with its barriers and without.",
  group<HazardResult>("HazardResult", "One hazard's risk. Its own rating is that with its barriers.", {
    id: ID,
    name: NAME,
    severity: text("Severity", "Its column of the risk matrix.", { names: "/model/riskMatrix/severities", ...inTable }),
    ...ratingFields,
    acceptable: called("Acceptable", ratingFields.acceptable, { shown: "headline" }),
    rank: number("count", "Rank", "Its place in the log, from 1 for the worst."),
    withoutBarriers: called("Without barriers", group("RiskRating", "A place in the risk matrix.", ratingFields)),
    tolerableRate: number("perHour", "Tolerable rate", "The most that its rate may be.", { term: "THR" }),
    meetsTolerableRate: flag("Within its tolerable rate", "Whether its rate is at most the tolerable one.", {
      better: "more",
      shown: "headline",
    }),
    requiredSil: number("sil", "Required SIL", "The integrity that the tolerable rate calls for.", inTable),
    requiredRiskReduction: number(
      "number",
      "Required risk reduction",
      "The factor by which safety functions must lower its rate.",
      { also: ["RRF"] },
    ),
  }),
  { names: "/model/hazards", entry: "Hazard", also: ["hazard log", "LOPA", "risk matrix"] },
);
