import type { Calculation } from "@meantime/model";
import {
  type CalculationResult,
  calculationCurves,
  type Figure,
  formatExponent,
  formatDuration as formatGiven,
} from "@meantime/solver";
import { formatDuration, formatNumber, formatPercent } from "../../../ui/format";

export type Plot =
  | {
      title: string;
      /** The x axis is time unless it has a name. */
      x?: string;
      logarithmic?: boolean;
      steps?: boolean;
      probability?: boolean;
      lines: [name: string, points: [number, number][]][];
      marks: [name: string, x: Figure | undefined][];
    }
  | { title: string; bars: [name: string, value: number][] };

export interface Presentation {
  answer: string;
  figures: [label: string, text: string | null, note?: string][];
  plot: Plot;
}

const time = (hours: Figure): string =>
  hours === null ? "undefined" : hours === "Infinity" ? "unlimited" : formatDuration(hours, 4);
const chance = (share: number | null): string | null => (share === null ? null : formatPercent(share, 6));

type Pair = {
  [Type in Calculation["type"]]: {
    type: Type;
    given: Calculation & { type: Type };
    result: CalculationResult & { type: Type };
  };
}[Calculation["type"]];

/** A calculation's answer in a sentence, its figures and its plot. */
export function present(calculation: Calculation, computed: CalculationResult): Presentation {
  const { type, given, result } = { type: calculation.type, given: calculation, result: computed } as Pair;
  const curves = calculationCurves(calculation);
  switch (type) {
    case "burnIn":
      return {
        answer:
          result.designLifeAfterBurnIn === null
            ? "Nothing survives a burn-in this long."
            : `A burn-in of ${formatGiven(given.burnIn)} takes the design life from ${time(result.designLife)} to ${time(result.designLifeAfterBurnIn)}.`,
        figures: [
          ["Design life", time(result.designLife)],
          ["After burn-in", time(result.designLifeAfterBurnIn)],
          ["Lost in burn-in", formatPercent(result.burnInLoss)],
        ],
        plot: {
          title: "Hazard rate (/h) by age: the bathtub curve",
          logarithmic: true,
          lines: [["Hazard rate", curves.hazard.filter(([, hazard]) => hazard > 0)]],
          marks: [
            ["Burn-in ends", given.burnIn],
            [
              "Design life ends",
              typeof result.designLifeAfterBurnIn === "number" ? given.burnIn + result.designLifeAfterBurnIn : null,
            ],
          ],
        },
      };
    case "spares": {
      const both = ({ exact, normalApproximation }: typeof result.central): [string, string] => [
        formatNumber(exact),
        `normal approximation ${formatNumber(normalApproximation)}`,
      ];
      return {
        answer: `For ${formatPercent(given.confidence, 6)} confidence, one central store needs ${result.central.exact} spares; a store at each site needs ${result.allSites.exact} in all.`,
        figures: [
          ["Expected failures", formatNumber(result.expectedFailures)],
          ["Central", ...both(result.central)],
          ["Each site", ...both(result.perSite)],
          ["All sites", ...both(result.allSites)],
          [`Adequacy of ${given.stock}`, chance(result.adequacy)],
        ],
        plot: {
          title: "Probability that no site runs short",
          x: "Spares bought in all",
          steps: true,
          lines: [
            ["One central store", curves.central],
            ["A store at each site", curves.perSite],
          ],
          marks: [["Stock", given.stock]],
        },
      };
    }
    case "inspection":
      return {
        answer:
          result.bestInterval > 0
            ? `Inspecting every ${formatNumber(result.bestInterval, 5)} h gives the best availability, ${chance(result.bestAvailability)}.`
            : "An inspection that takes no time is best made continuously.",
        figures: [
          ["Best interval", `${formatNumber(result.bestInterval, 5)} h`],
          ["Best availability", chance(result.bestAvailability)],
          [`Availability at ${formatNumber(given.interval)} h`, chance(result.availability)],
        ],
        plot: {
          title: "Availability by inspection interval",
          lines: [["Availability", curves.availability]],
          marks: [
            ["Best", result.bestInterval],
            ["Given", given.interval],
          ],
        },
      };
    case "replacementAge":
      return {
        answer:
          typeof result.bestAge === "number"
            ? `Replacing at an age of ${time(result.bestAge)} costs ${formatPercent(1 - Number(result.costPerHour) / Number(result.runToFailureCostPerHour))} less than running to failure.`
            : "No replacement age costs less than running to failure.",
        figures: [
          ["Best age", time(result.bestAge)],
          ["Cost per hour", formatNumber(result.costPerHour)],
          ["Run to failure", formatNumber(result.runToFailureCostPerHour)],
        ],
        plot: {
          title: "Cost per hour by replacement age",
          lines: [["Cost per hour", curves.cost]],
          marks: [["Best", result.bestAge]],
        },
      };
    case "reliability": {
      const life = Math.max(...given.at);
      const needed = typeof result.requiredRate === "number" ? `${formatNumber(result.requiredRate * 1e9)} FIT` : null;
      return {
        answer: `After ${formatGiven(life)} the reliability is ${chance(result.values[given.at.indexOf(life)])}.${needed ? ` To leave ${chance(given.endOfLifeTarget ?? null)}, the rate must be at most ${needed}.` : ""}`,
        figures: [
          ...given.at.map((at, index): [string, string | null] => [
            `After ${formatGiven(at)}`,
            chance(result.values[index]),
          ]),
          ["Rate needed", needed],
        ],
        plot: {
          title: "Reliability over time",
          probability: true,
          lines: [
            ["At this rate", curves.reliability],
            ...(curves.required ? [["At the rate needed", curves.required] as [string, [number, number][]]] : []),
          ],
          marks: [],
        },
      };
    }
    case "unsafeRate":
      return {
        answer: `Undetected faults make it unsafe at ${formatExponent(result.rate)} /h.`,
        figures: [
          ["Unsafe rate (/h)", formatExponent(result.rate)],
          ["Hardware", formatExponent(result.hardware)],
          ["Software", formatExponent(result.software)],
        ],
        plot: {
          title: "Unsafe rate (FIT)",
          bars: [
            ["Hardware", result.hardware * 1e9],
            ["Software", result.software * 1e9],
          ],
        },
      };
    case "softwareMetrics":
      return {
        answer: `${formatNumber(result.lines)} lines hold ${formatNumber(result.statements)} statements, nested ${result.nesting} deep.`,
        figures: [
          ["Lines", formatNumber(result.lines)],
          ["Comment share", result.commentShare === null ? null : formatPercent(result.commentShare, 4)],
          ["Statements", formatNumber(result.statements)],
          ["Nesting", String(result.nesting)],
        ],
        plot: {
          title: "Lines by kind",
          bars: [
            ["Source only", result.sourceLines],
            ["Source and comment", result.mixedLines],
            ["Comment only", result.commentLines],
            ["Empty", result.emptyLines],
          ],
        },
      };
  }
}
