import {
  type Candidate,
  type Estimate,
  formatNumber,
  GOALS,
  type Optimum,
  ResultNode,
  type UnitContext,
} from "@meantime/solver";
import { type Cell, type Part, table, text, words } from "./parts";
import { figureCell, figureColumn } from "./reading";

const MONEY = { unit: "money" } as const;
const HOURS = { unit: "hours" } as const;

function effortSentences({ counts, effort }: Optimum): string {
  const tried = `Tried ${formatNumber(counts.tried)} of ${formatNumber(counts.combinations)} combinations: ${counts.infeasible} infeasible, ${counts.droppedEarly} dropped early.`;
  return effort.histories === 0
    ? `${tried} Every figure is exact.`
    : `${tried} It took ${formatNumber(effort.histories)} histories and ${effort.exactSolves} exact solves; simulating each in full takes ${formatNumber(effort.bruteForceHistories)} histories.`;
}

export function optimumParts(optimum: Optimum, units: UnitContext): Part[] {
  const { winner, runnerUp, margin, front, confirmed } = optimum;
  const finalists = [winner, runnerUp].filter((candidate) => candidate !== null);
  const inGoal = (figure: Estimate): Cell => figureCell({ unit: "goal" }, figure, units, { withUnit: true });
  const goalName = ResultNode.ofOption(undefined).at(`/work/${GOALS[units.goal].key}`)?.name ?? "";
  const decisions = (winner?.decisions ?? []).map(({ name }, place) => [
    words(name),
    ...finalists.map((one) => words(one.decisions[place].value)),
  ]);
  const figures = [
    [
      words("Investment"),
      ...finalists.map((one) => figureCell(MONEY, { value: one.investment, error: 0 }, units, { withUnit: true })),
    ],
    [words(goalName), ...finalists.map((one) => inGoal(one.goal))],
  ];
  const differences = ({ decisions: own }: Candidate): string =>
    own
      .flatMap(({ name, value }, place) => (value === winner?.decisions[place].value ? [] : `${name}: ${value}`))
      .join("; ") || "the winner";
  const headings = ["Choice", "Winner", "Runner-up"].slice(0, finalists.length + 1).map((title) => ({ title }));
  const frontRows = front.map((one) => [
    figureCell(MONEY, one.cost, units, {}),
    figureCell(HOURS, one.work ?? undefined, units, {}),
    words(differences(one)),
  ]);
  const frontColumns = [
    figureColumn("Life-cycle cost", MONEY, units),
    figureColumn("Uptime", HOURS, units),
    { title: "Against the winner" },
  ];
  return [
    ...(winner ? table("The best combination", headings, [...decisions, ...figures]) : []),
    ...(confirmed
      ? [text(`The winner held on fresh random numbers${margin ? `, with a lead of ${inGoal(margin).text}` : ""}.`)]
      : []),
    ...table("The front of cost against uptime", frontColumns, frontRows),
    text(effortSentences(optimum), "muted"),
  ];
}
