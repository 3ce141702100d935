import type { FailureCheck, MeasuredWork } from "@meantime/solver";
import type { ReactNode } from "react";
import { graphql, Loaded, useData } from "../../../api";
import { PathLink, useProject } from "../../../project";
import { entriesAt, nameOf, useStudy } from "../../../study";
import {
  Badge,
  Chart,
  type ChartOption,
  Empty,
  Field,
  formatNumber,
  formatPercent,
  Link,
  Notice,
  Page,
  type Palette,
  Select,
  Table,
  useParam,
} from "../../../ui";
import styles from "../field-data.module.css";
import { usePeriod, Warnings } from "../parts";
import { Alerts } from "./alerts";

const MeasuredQuery = graphql(`
  query Measured($runId: ID!, $optionId: String, $from: DateTime, $until: DateTime) { measuredWork(runId: $runId, optionId: $optionId, from: $from, until: $until) }
`);

type Check = FailureCheck & { path: string; of: "life" | "repair"; series: string; since: string | null };

interface Measured {
  work: MeasuredWork | null;
  whyNoWork: string | null;
  distributions: Check[];
}

const VERDICTS = {
  more: "More failures",
  fewer: "Fewer failures",
  earlier: "Younger failures",
  later: "Older failures",
};

function verdictOf({ verdict, of, exposure }: Check): string {
  if (!verdict) return exposure > 0 ? "Not contradicted" : "No data yet";
  return of === "life"
    ? VERDICTS[verdict]
    : verdict === "more" || verdict === "earlier"
      ? "Quicker repairs"
      : "Slower repairs";
}

function Work({ work: { points, systems, warnings } }: { work: MeasuredWork }): ReactNode {
  const { hours, measured, predicted, lower, upper } = points[points.length - 1];
  const lost = (key: "measured" | "predicted" | "lower" | "upper"): (string | number)[][] =>
    points.map((point) => [point.date, point.hours - (point[key] ?? 0)]);
  const option = ({ series, muted }: Palette): ChartOption => ({
    legend: {},
    useUTC: true,
    xAxis: { type: "time" },
    yAxis: { type: "value" },
    series: [
      { type: "line", name: "Measured", data: lost("measured"), color: series[0] },
      { type: "line", name: "Predicted", data: lost("predicted"), color: series[1], lineStyle: { type: "dashed" } },
      ...(lower === null ? [] : (["lower", "upper"] as const)).map(
        (key) =>
          ({
            type: "line",
            name: "95% band",
            data: lost(key),
            color: muted,
            lineStyle: { width: 1, type: "dotted" },
          }) as const,
      ),
    ],
  });
  const digits = Math.max(3, Math.ceil(Math.log10(hours)));
  const figure = (value: number | null): string => formatNumber(value, digits);
  const place =
    lower === null || upper === null ? "" : measured < lower ? "below" : measured > upper ? "above" : "within";
  return (
    <>
      <div className="stack-tight">
        <h2>
          {systems > 1 ? `On average, each of ${systems} systems` : "The system"} worked {figure(measured)} h of{" "}
          {figure(hours)}, where the model predicts {figure(predicted)} h
        </h2>
        <p className="muted">
          That is {formatPercent(measured / hours, 4)} against {formatPercent(predicted / hours, 4)}
          {place
            ? `, and ${place} the band of ${figure(lower)} to ${figure(upper)} h.`
            : ". For a band, run it by simulation, or with an explanation of the lost work."}
        </p>
      </div>
      <Warnings messages={warnings} />
      <Chart
        title="Hours of work lost"
        help="Measured: the work orders' outages, put through the model's own structure. Predicted: the run's mean rate of loss. The band scales the spread of the run's histories to this period, and is rough where stops are few."
        option={option}
        data={() => ({
          headers: ["Date", "Hours", "Measured work (h)", "Predicted work (h)", "Lower", "Upper"],
          rows: points.map((point) => [
            point.date,
            point.hours,
            point.measured,
            point.predicted,
            point.lower,
            point.upper,
          ]),
        })}
      />
    </>
  );
}

function Checks({ rows }: { rows: Check[] }): ReactNode {
  return (
    <Table
      titled
      label="Each distribution against its data"
      rows={rows}
      rowKey={({ path }) => path}
      empty="No distribution was fitted to work orders, and no item with a life names an asset or a class."
      columns={[
        { header: "Distribution", value: ({ path }) => path, cell: ({ path }) => <PathLink path={path} /> },
        { header: "Data", value: ({ series, since }) => `${series}${since ? `, since ${since.slice(0, 10)}` : ""}` },
        {
          header: "Seen",
          help: "Failures, or finished repairs, since the fit.",
          numeric: true,
          value: ({ observed }) => observed,
        },
        {
          header: "Expected",
          help: "By the distribution, for the same assets at the same ages.",
          numeric: true,
          value: ({ expected }) => expected,
          cell: ({ expected }) => formatNumber(expected, 3),
        },
        { header: "95% band", numeric: true, value: ({ lower, upper }) => `${lower} to ${upper}` },
        {
          header: "Verdict",
          value: verdictOf,
          cell: (check) => <Badge tone={check.verdict ? "warning" : "neutral"}>{verdictOf(check)}</Badge>,
        },
      ]}
    />
  );
}

export function MeasuredView(): ReactNode {
  const { latestRun, runHref } = useProject();
  const options = entriesAt(useStudy().base.study, "/optionSet/options");
  const [optionId, setOptionId] = useParam("follows");
  const { from, until, fields } = usePeriod();
  const result = useData(
    MeasuredQuery,
    { runId: latestRun?.id ?? "", optionId, from, until },
    { pause: !latestRun, refreshOn: ["PROJECT"] },
  );
  const description = latestRun && (
    <>
      What the work orders say was done, beside the prediction of{" "}
      <Link href={runHref(latestRun.id)}>run {latestRun.number}</Link>
      {latestRun.isCurrent ? "." : ", which is older than the model."}
    </>
  );
  return (
    <Page title="Measured against predicted" description={description}>
      <Alerts />
      {latestRun ? (
        <>
          <div className={styles.filters}>
            {options.length > 1 && (
              <Field label="The plant follows">
                <Select
                  value={optionId ?? options[0].id}
                  choices={options.map((option) => ({ value: option.id, label: nameOf(option) }))}
                  onValue={setOptionId}
                />
              </Field>
            )}
            {fields}
          </div>
          <Loaded result={result}>
            {({ measuredWork }) => {
              const { work, whyNoWork, distributions = [] } = (measuredWork ?? {}) as Partial<Measured>;
              return (
                <>
                  {work ? <Work work={work} /> : <Notice>The work done cannot be measured yet. {whyNoWork}</Notice>}
                  <Checks rows={distributions} />
                </>
              );
            }}
          </Loaded>
        </>
      ) : (
        <Empty title="There is no prediction yet">
          Run the study, and its prediction is set beside the work orders here.
        </Empty>
      )}
    </Page>
  );
}
