import { called, type Describes, type Fields, group, ID, list, number, opaque } from "../../description/terms";
import { formatCoverage } from "./coverage";
import type { ClassRates, RateSplit, RateSummary, Rates } from "./result";

const inTable = { shown: "table" } as const;

const classRateFields: Fields<ClassRates> = {
  safeDetected: number("failureRate", "SD", "The rate of safe failures that diagnostics find.", {
    also: ["safe detected", "λSD"],
    ...inTable,
  }),
  safeUndetected: number("failureRate", "SU", "The rate of safe failures that diagnostics miss.", {
    also: ["safe undetected", "λSU"],
    ...inTable,
  }),
  dangerousDetected: number("failureRate", "DD", "The rate of dangerous failures that diagnostics find.", {
    also: ["dangerous detected", "λDD"],
    ...inTable,
  }),
  dangerousUndetected: number("failureRate", "DU", "The rate of dangerous failures that diagnostics miss.", {
    also: ["dangerous undetected", "λDU"],
    better: "less",
    ...inTable,
  }),
};

export const coverageFields: Fields<Pick<RateSummary, "dangerousCoverage" | "safeFailureFraction">> = {
  dangerousCoverage: number("share", "DC", "Diagnostic coverage: the share of dangerous failures that are found.", {
    also: ["diagnostic coverage"],
    better: "more",
    write: formatCoverage,
    ...inTable,
  }),
  safeFailureFraction: number("share", "SFF", "Safe failure fraction: the share that are safe, or are found.", {
    also: ["safe failure fraction"],
    better: "more",
    write: formatCoverage,
    ...inTable,
  }),
};

const splitFields: Fields<RateSplit> = {
  total: number("failureRate", "Failure rate", "The four classes together, and the failures that have no effect.", {
    also: ["λ", "lambda", "FIT"],
    better: "less",
    ...inTable,
  }),
  ...classRateFields,
};

const summaryFields: Fields<RateSummary> = {
  ...splitFields,
  safe: number("failureRate", "Safe", "The rate of safe failures, detected or not."),
  dangerous: number("failureRate", "Dangerous", "The rate of dangerous failures, detected or not."),
  ...coverageFields,
  safeCoverage: number("share", "Safe coverage", "The share of safe failures that diagnostics find.", {
    write: formatCoverage,
  }),
};

/** Whether any failure has a stated effect. Without one, every rate counts as dangerous undetected. */
const isClassified = ({ total, dangerousUndetected }: RateSummary): boolean => total !== dangerousUndetected;
const headline = { shown: "headline", when: isClassified } as const;

const system: Describes<RateSummary> = group("SystemRates", "The failure rates of all items together.", {
  ...summaryFields,
  total: called("Failure rate", summaryFields.total, headline),
  dangerousUndetected: called("DU", summaryFields.dangerousUndetected, headline),
  safeFailureFraction: called("SFF", summaryFields.safeFailureFraction, headline),
});

const CRITICALITY = "The expected number of losses over the horizon.";

export const ratesDescription: Describes<Rates> = called(
  "Failure rates",
  group<Rates>("Rates", "Failure rates, by what the failures do and whether diagnostics find them.", {
    system: called("All items", system, inTable),
    items: list(
      "Failure rates by item",
      "One copy of each item, with its children rolled up.",
      group("ItemRates", "One copy of an item, with its children rolled up.", {
        id: ID,
        ...summaryFields,
        copies: number("count", "Copies", "How many copies the whole system holds."),
        share: number("share", "Share", "The share of the system's rate that those copies cause.", { digits: 3 }),
        unassigned: number(
          "failureRate",
          "Unassigned",
          "What is left of its own rate after its modes' shares. It counts as dangerous undetected.",
        ),
        modes: list(
          "Failure modes",
          "Each of its modes.",
          group("ModeRates", "One mode of one copy of its item.", {
            id: ID,
            ...splitFields,
            criticality: number("number", "Criticality", CRITICALITY, { term: "Cm", better: "less" }),
            rpn: number("count", "RPN", "Severity times occurrence times detection.", {
              also: ["risk priority number"],
              better: "less",
            }),
          }),
          { names: "modes", entry: "Failure mode" },
        ),
        criticality: list(
          "Item criticality",
          "Its own modes' criticality, summed within each class of severity.",
          group("ItemCriticality", "An item's criticality in one class of severity, whose number is the id.", {
            id: ID,
            value: number("number", "Criticality", CRITICALITY, { term: "Cr", better: "less" }),
          }),
          { names: (id) => `Severity ${id}`, entry: "Severity" },
        ),
        prediction: opaque("Prediction", "For a handbook part: how its own rate comes about."),
      }),
      { names: "/model/items", entry: "Item", weight: ({ total }: RateSplit) => total, ...inTable },
    ),
  }),
  {
    also: ["FMECA", "FMEA", "FMEDA", "MIL-HDBK-217"],
    // Beside availability, a bare list of mean rates says nothing new.
    when: ({ work, rates }: { work?: unknown; rates: Rates }) =>
      !work || isClassified(rates.system) || rates.items.some(({ prediction }) => prediction),
  },
);
