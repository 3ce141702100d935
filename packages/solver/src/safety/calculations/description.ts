import { called, type Describes, group, ID, list, NAME, number, text, unbounded } from "../../description/terms";
import type { CalculationResult, Stock } from "./result";

const answer = { shown: "headline", digits: 7 } as const;
const more = { ...answer, better: "more" } as const;
const less = { ...answer, better: "less" } as const;

const stock: Describes<Stock> = group<Stock>(
  "Stock",
  "How many spares meet the confidence.",
  {
    exact: number("count", "Exact", "By the Poisson distribution."),
    normalApproximation: number("count", "By the normal approximation", "As the textbooks approximate it."),
  },
  { write: ({ exact, normalApproximation }) => `${exact} (${normalApproximation} by the normal approximation)` },
);

export const calculationsDescription: Describes<CalculationResult[]> = list(
  "Calculations",
  "The answer of each calculation.",
  group<CalculationResult>("CalculationResult", "The answer of one calculation. Its type says which keys it has.", {
    id: ID,
    name: NAME,
    type: text("Type", "Which calculation it is."),
    designLife: unbounded("duration", "Design life", "How long it keeps the stated reliability.", more),
    designLifeAfterBurnIn: unbounded("duration", "Design life after burn-in", "Not counting the burn-in.", more),
    burnInLoss: number("share", "Lost in burn-in", "The share of the items that fail during the burn-in.", less),
    expectedFailures: number("number", "Expected failures", "Of all systems within the period.", less),
    central: called("Central stock", stock, { shown: "table" }),
    perSite: called("Stock at each site", stock, { shown: "table" }),
    allSites: called("Stock at all sites", stock, { shown: "table" }),
    adequacy: number("probability", "Adequacy", "The probability that the stated stock is enough.", more),
    availability: number("share", "Availability", "With inspections at the stated interval.", more),
    bestInterval: number("duration", "Best interval", "The inspection interval with the most availability.", answer),
    bestAvailability: number("share", "Best availability", "With inspections at the best interval.", more),
    bestAge: unbounded("duration", "Best replacement age", "Infinite if it is best to run to failure.", answer),
    costPerHour: unbounded("moneyPerHour", "Cost rate", "With replacement at the best age.", less),
    runToFailureCostPerHour: unbounded("moneyPerHour", "Cost rate, run to failure", "With no replacement.", less),
    values: list("Reliability", "At each stated time.", number("probability", "", "At one time.", { digits: 7 }), {
      shown: "table",
    }),
    requiredRate: unbounded("perHour", "Required failure rate", "The most that meets the stated reliability.", answer),
    rate: number("perHour", "Unsafe failure rate", "Of the hardware and the software together.", less),
    hardware: number("perHour", "From hardware", "The hardware's part of the unsafe rate.", less),
    software: number("perHour", "From software", "The software's part of the unsafe rate.", less),
    lines: number("count", "Lines", "All lines of the source.", answer),
    sourceLines: number("count", "Source lines", "Lines with code alone.", answer),
    mixedLines: number("count", "Mixed lines", "Lines with code and a comment.", answer),
    commentLines: number("count", "Comment lines", "Lines with a comment alone.", answer),
    emptyLines: number("count", "Empty lines", "Lines with nothing.", answer),
    commentShare: number("share", "Comment share", "The share of comments in the source.", answer),
    statements: number("count", "Statements", "How many statements it has.", answer),
    nesting: number("count", "Nesting", "How deep its blocks go.", answer),
  }),
  { names: "/model/calculations", entry: "Calculation" },
);
