import { type StudyDocument, setAt } from "@meantime/model";
import { type Candidate, GOAL_WORDS, GOALS, type SearchResult } from "@meantime/solver";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useProject } from "../../project";
import { EstimateText } from "../../results";
import { entriesAt, NameDialog, newId, OPTIONS, optionPath, useStudy } from "../../study";
import {
  Button,
  Chart,
  type ChartOption,
  type Column,
  Facts,
  figureAxis,
  formatNumber,
  type Palette,
  Section,
  Stat,
  Table,
  type TableData,
  toast,
  useNavigate,
} from "../../ui";
import { describeFigure } from "./study-values";

type Result = SearchResult & { type: "optimise" };

/** Adds a candidate to the working copy, where it is saved and run like any other option. */
function SaveAsOption({
  candidate,
  base,
  primary,
}: {
  candidate: Candidate;
  base: Result["base"];
  primary?: boolean;
}): ReactNode {
  const { whole, editWhole, readOnly } = useStudy();
  const { href } = useProject();
  const navigate = useNavigate();
  const [naming, setNaming] = useState(false);
  const present = entriesAt(whole, OPTIONS).map(({ id }) => id);
  const orphan = candidate.option.extends !== undefined && !present.includes(base.id);
  const add = (name: string): void => {
    const id = newId(name, [...present, base.id]);
    editWhole((study) => {
      // The first option is the baseline, so a study that has none gets one.
      const listed = present.length > 0 ? study : setAt(study, optionPath(base.id), { name: "As is" });
      return setAt(listed, optionPath(id), { ...candidate.option, id, name });
    });
    toast(`${name} is added to the options. Run the study to compare it.`);
    navigate(href("options", { path: optionPath(id) }));
  };
  if (readOnly) return null;
  if (orphan) return <span className="muted small">It builds on {base.name}, which is no longer an option.</span>;
  return (
    <>
      <Button icon={Plus} small={!primary} variant={primary ? "primary" : undefined} onClick={() => setNaming(true)}>
        Save as an option
      </Button>
      {naming && <NameDialog title="New option" onName={add} onClose={() => setNaming(false)} />}
    </>
  );
}

function FrontChart({ result: { cloud, front, winner, base, currency } }: { result: Result }): ReactNode {
  const at = ({ cost, work }: Pick<Candidate, "cost" | "work">): number[][] => (work ? [[cost.value, work.value]] : []);
  const tried = (feasible: boolean): number[][] =>
    cloud.filter((point) => point.feasible === feasible).map(({ cost, work }) => [cost, work]);
  const option = ({ series, muted, text, good }: Palette): ChartOption => ({
    legend: {},
    tooltip: {
      formatter: (point) =>
        Array.isArray(point)
          ? ""
          : `${point.seriesName}\n${(point.value as number[]).map((value, axis) => `${axis ? "Uptime" : "Cost"} ${formatNumber(value)}`).join("\n")}`,
    },
    xAxis: {
      ...figureAxis(currency ? `Cost, investment included (${currency})` : "Cost, investment included"),
      scale: true,
    },
    yAxis: { type: "value", scale: true, axisLabel: { formatter: (value: number) => `${formatNumber(value, 6)} h` } },
    series: [
      {
        type: "scatter",
        name: "Tried (rough)",
        color: muted,
        symbolSize: 5,
        itemStyle: { opacity: 0.4 },
        data: tried(true),
      },
      ...(tried(false).length > 0
        ? [
            {
              type: "scatter" as const,
              name: "Infeasible",
              color: muted,
              symbol: "emptyTriangle",
              symbolSize: 6,
              data: tried(false),
            },
          ]
        : []),
      {
        type: "line",
        name: "Front",
        color: series[0],
        showSymbol: true,
        symbol: "circle",
        symbolSize: 8,
        data: front.flatMap(at),
      },
      { type: "scatter", name: base.name, color: text, symbol: "rect", symbolSize: 10, z: 5, data: at(base) },
      {
        type: "scatter",
        name: "Winner",
        color: good,
        symbol: "diamond",
        symbolSize: 17,
        z: 6,
        itemStyle: { opacity: 1 },
        data: winner ? at(winner) : [],
      },
    ],
  });
  const data = (): TableData => ({
    headers: ["Kind", "Cost", "Uptime (h)"],
    rows: [
      ...front.flatMap(at).map((point) => ["front", ...point]),
      ...cloud.map(({ cost, work, feasible }) => [feasible ? "tried" : "infeasible", cost, work]),
    ],
  });
  const help =
    "No feasible candidate was seen to beat a point of the front in both cost and uptime. The front is solved again on fresh random numbers; most other points come from a short simulation.";
  return <Chart title="Cost against uptime" help={help} option={option} data={data} height={380} />;
}

function FrontTable({ result: { front, base, goal, currency, effort } }: { result: Result }): ReactNode {
  const exact = effort.histories === 0;
  const figure = (
    header: string,
    unit: string | undefined,
    of: (point: Candidate) => Candidate["work"],
  ): Column<Candidate> => ({
    header,
    unit,
    numeric: true,
    value: (point) => of(point)?.value,
    cell: (point) => <EstimateText estimate={of(point)} exact={exact} />,
  });
  const columns: Column<Candidate>[] = [
    figure("Cost", currency, ({ cost }) => cost),
    figure("Uptime", "h", ({ work }) => work),
    ...(goal === "profit" ? [figure("Profit", currency, (point) => point.goal)] : []),
    ...front[0].decisions.map(
      ({ name }, place): Column<Candidate> => ({ header: name, value: ({ decisions }) => decisions[place].value }),
    ),
    { header: "Save", hidden: "header", cell: (point) => <SaveAsOption candidate={point} base={base} /> },
  ];
  return (
    <Table titled label="The front" columns={columns} rows={front} rowKey={({ option }) => String(option.notes)} />
  );
}

function Winner({ result, winner, study }: { result: Result; winner: Candidate; study: StudyDocument }): ReactNode {
  const { runnerUp, base, goal, gain, margin, confirmed, clear, effort } = result;
  const { label, unit } = describeFigure(study, `/work/${GOALS[goal].key}`, result.currency);
  const shown = { unit, exact: effort.histories === 0 };
  const rows = winner.decisions.map((decision, place) => ({ ...decision, other: runnerUp?.decisions[place].value }));
  const columns: Column<(typeof rows)[number]>[] = [
    { header: "Choice", value: ({ name }) => name },
    { header: "Winner", value: ({ value }) => value, cell: ({ value }) => <strong>{value}</strong> },
    ...(runnerUp ? [{ header: "Runner-up", value: ({ other }: (typeof rows)[number]) => other }] : []),
  ];
  return (
    <Section
      title="The winner"
      description={
        shown.exact
          ? "Solved exactly."
          : confirmed && "Confirmed on fresh random numbers, from which these figures come."
      }
      actions={<SaveAsOption primary candidate={winner} base={base} />}
    >
      <div className="row" style={{ columnGap: 40, alignItems: "start" }}>
        <Stat label={label}>
          <EstimateText estimate={winner.goal} {...shown} />
        </Stat>
        <Stat label={`${GOAL_WORDS[goal].gain} over ${base.name}`}>
          <EstimateText signed estimate={gain} {...shown} />
        </Stat>
        {margin && (
          <Stat label="Lead over the runner-up" note={!clear && "Too close to tell apart"}>
            <EstimateText signed estimate={margin} {...shown} />
          </Stat>
        )}
        <Stat label="Investment">
          <EstimateText estimate={{ value: winner.investment, error: 0 }} unit={result.currency} />
        </Stat>
      </div>
      <Table label="The winner’s choices" columns={columns} rows={rows} rowKey={({ id }) => id} />
    </Section>
  );
}

export function OptimumView({ result, study }: { result: Result; study: StudyDocument }): ReactNode {
  const { winner, cloud, front, counts, effort, complete } = result;
  const coverage = complete
    ? "all that are within the budget"
    : "a sample, then the neighbours of the leaders; a better one may exist";
  const spent = `${formatNumber(effort.histories)}, against ${formatNumber(effort.bruteForceHistories)} to simulate each in full`;
  return (
    <>
      {winner && <Winner result={result} winner={winner} study={study} />}
      {cloud.some(({ cost }) => cost !== cloud[0].cost) && <FrontChart result={result} />}
      {front.length > 1 && <FrontTable result={result} />}
      <Section title="The search">
        <Facts
          facts={[
            [
              "Tried",
              `${formatNumber(counts.tried)} of ${formatNumber(counts.combinations)} combinations: ${coverage}`,
            ],
            ["Infeasible", formatNumber(counts.infeasible)],
            ["Dropped early", formatNumber(counts.droppedEarly)],
            ["Histories", effort.histories > 0 ? spent : null],
            ["Exact solves", effort.exactSolves > 0 ? formatNumber(effort.exactSolves) : null],
          ]}
        />
      </Section>
    </>
  );
}
