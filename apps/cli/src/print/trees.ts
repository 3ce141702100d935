import { HOURS } from "@meantime/model";
import {
  type Bounds,
  type EventTreeResult,
  type FaultTreeResult,
  type Figure,
  formatDuration,
  formatNumber,
  type HazardResult,
  type MarkovChainResult,
  type StudyResult,
  silName,
} from "@meantime/solver";
import { type Paragraphs, table } from "./table";

const MOST_ROWS = 5;
const MOST_ENTRIES = 30;

const shown = (value: Figure | undefined, digits = 4): string =>
  typeof value === "number" ? formatNumber(value, digits) : value ? "infinite" : "-";
const time = (value: Figure): string => (typeof value === "number" ? formatDuration(value) : shown(value));
const perYear = (rate: number | null): string => shown(rate === null ? null : rate * HOURS.year);

function chance({ probability, bounds }: { probability: number | null; bounds?: Bounds }): string {
  return bounds ? `between the bounds ${shown(bounds.lower, 6)} and ${shown(bounds.upper, 6)}` : shown(probability, 6);
}

function faultTreeLines(tree: FaultTreeResult): string[] {
  const { meanProbability, frequency, cutSetCount, cutSets = [], importance = [], uncertainty } = tree;
  const figures = [
    `probability ${chance(tree)}`,
    ...(meanProbability === undefined ? [] : [`mean over the horizon ${shown(meanProbability)}`]),
    ...(typeof frequency === "number" ? [`frequency ${shown(frequency)} /h`] : []),
    ...(uncertainty ? [`90% within ${shown(uncertainty.p05, 3)} to ${shown(uncertainty.p95, 3)}`] : []),
    ...(cutSetCount == null ? [] : [`${shown(cutSetCount, 15)} minimal cut ${cutSetCount === 1 ? "set" : "sets"}`]),
  ];
  const sets = cutSets
    .slice(0, MOST_ROWS)
    .map(({ events, probability }) => [events.join(", ").slice(0, 100) || "(no event)", shown(probability)]);
  const events = importance
    .slice(0, MOST_ROWS)
    .map((event) => [
      event.id,
      ...[event.fussellVesely, event.birnbaum, event.raw, event.rrw].map((value) => shown(value)),
    ]);
  return [
    `Fault tree ${tree.name}: ${figures.join("; ")}.`,
    ...tree.notes,
    ...(sets.length > 0 ? table(["Likeliest cut sets", "Probability"], sets) : []),
    ...(events.length > 0 ? table(["Most important events", "Fussell-Vesely", "Birnbaum", "RAW", "RRW"], events) : []),
  ];
}

function eventTreeLines({ name, outcomes, expectedLossPerYear }: EventTreeResult): string[] {
  const rows = outcomes.map((outcome) => [
    outcome.name,
    chance(outcome),
    perYear(outcome.frequency),
    shown(outcome.lossPerYear),
  ]);
  return [
    `Event tree ${name}${expectedLossPerYear ? `: an expected loss of ${shown(expectedLossPerYear)} a year.` : ""}`,
    ...table(["Outcome", "Probability", "Times a year", "Loss a year"], rows),
  ];
}

function chainLines(chains: MarkovChainResult[]): string[] {
  const rows = chains.flatMap((chain) => [
    [
      chain.name,
      ...[chain.unavailability, chain.meanUnavailability, chain.steadyUnavailability].map((value) => shown(value)),
      time(chain.meanTimeToFailure),
    ],
    ...(["safe", "dangerous"] as const).flatMap((key) => {
      const part = chain[key];
      return part
        ? [
            [
              `  ${key}`,
              ...[part.probability, part.meanProbability, part.steadyProbability].map((value) => shown(value)),
              time(part.meanTimeToFailure),
            ],
          ]
        : [];
    }),
  ]);
  return [
    ...table(["Markov chain", "Down at the horizon", "Mean", "Long run", "MTTF"], rows),
    ...chains.flatMap(({ notes }) => notes),
  ];
}

function hazardLines(hazards: HazardResult[]): string[] {
  const rows = hazards
    .toSorted((a, b) => a.rank - b.rank)
    .map(({ name, severity, likelihood, risk, rate, requiredSil }) => [
      name,
      severity,
      likelihood ?? "-",
      risk ?? "not rated",
      shown(rate, 3),
      requiredSil === null ? "-" : silName(requiredSil),
    ]);
  return table(["Hazard", "Severity", "Likelihood", "Risk", "Rate (/h)", "Calls for"], rows, 4);
}

export function treeParagraphs({ options, comparison: { losses = [] } }: StudyResult): Paragraphs {
  const each = options.flatMap(({ name, faultTrees = [], eventTrees = [], markovChains, hazards }) => {
    const trees = [...faultTrees.map(faultTreeLines), ...eventTrees.map(eventTreeLines)];
    const paragraphs = [
      ...trees.slice(0, MOST_ENTRIES),
      ...(trees.length > MOST_ENTRIES
        ? [[`and ${trees.length - MOST_ENTRIES} more trees; --json lists them all.`]]
        : []),
      ...(markovChains ? [chainLines(markovChains)] : []),
      ...(hazards ? [hazardLines(hazards)] : []),
    ];
    return options.length > 1 && paragraphs.length > 0
      ? [[`Trees, chains and hazards of ${name}`], ...paragraphs]
      : paragraphs;
  });
  const rows = losses.map((loss) => [
    options.find(({ id }) => id === loss.id)?.name ?? loss.id,
    ...[loss.lossPerYear, loss.avoidedPerYear, loss.extraInvestment, loss.netBenefit].map((value) => shown(value)),
    time(loss.paybackHours),
  ]);
  return losses.length > 1
    ? [
        ...each,
        table(["Option", "Loss a year", "Avoided a year", "Extra investment", "Net over the horizon", "Payback"], rows),
      ]
    : each;
}
