import { type JsonObject, optionDocument, type StudyDocument, StudyError } from "@meantime/model";
import { type CalculationResult, calculate } from "@meantime/solver";
import { type ReactNode, useDeferredValue, useMemo } from "react";
import type { ResultProps } from "../../../slots/feature";
import { CollectionEditor, entriesAt, StudyForm, useStudy } from "../../../study";
import {
  Chart,
  type ChartOption,
  dashOf,
  formatNumber,
  Notice,
  Page,
  type Palette,
  Section,
  Stat,
  timeUnitFor,
} from "../../../ui";
import { resolveModel } from "../figures";
import styles from "../safety.module.css";
import { type Plot, type Presentation, present } from "./presentation";

const PATH = "/model/calculations";

function Drawing({ plot }: { plot: Plot }): ReactNode {
  if ("bars" in plot) {
    const option = (): ChartOption => ({
      xAxis: { type: "value" },
      yAxis: { type: "category", inverse: true, data: plot.bars.map(([name]) => name) },
      series: [{ type: "bar", barMaxWidth: 26, data: plot.bars.map(([, value]) => value) }],
    });
    return (
      <Chart
        title={plot.title}
        height={70 + 36 * plot.bars.length}
        option={option}
        data={() => ({ headers: ["Part", plot.title], rows: plot.bars })}
      />
    );
  }
  const { title, x, lines, marks, logarithmic, steps } = plot;
  const unit = timeUnitFor(lines[0][1].at(-1)?.[0] ?? 0);
  const per = x ? 1 : unit.hours;
  const option = (palette: Palette): ChartOption => ({
    ...(lines.length > 1 && { legend: {} }),
    xAxis: { type: "value", name: x ?? `Time (${unit.name})`, nameLocation: "middle", nameGap: 26 },
    yAxis: {
      type: logarithmic ? "log" : "value",
      scale: true,
      max: plot.probability ? 1 : undefined,
      axisLabel: { formatter: (value: number) => (logarithmic ? value.toExponential(0) : formatNumber(value, 8)) },
    },
    series: lines.map(([name, points], index) => ({
      type: "line",
      name,
      step: steps ? "end" : false,
      lineStyle: { type: dashOf(index) },
      data: points.map(([at, value]) => [at / per, value]),
      markLine: {
        silent: true,
        symbol: "none",
        lineStyle: { color: palette.muted },
        label: { formatter: "{b}", color: palette.text, position: "insideEndBottom" },
        data: marks.flatMap(([mark, at]) =>
          index === 0 && typeof at === "number" ? [{ name: mark, xAxis: at / per }] : [],
        ),
      },
    })),
  });
  const rows = (): (string | number)[][] => lines.flatMap(([name, points]) => points.map((point) => [name, ...point]));
  return (
    <Chart title={title} option={option} data={() => ({ headers: ["Curve", x ?? "Time (h)", title], rows: rows() })} />
  );
}

/** A calculation needs nothing else in the model, so it answers even while the rest has mistakes. */
function presentation(
  entry: JsonObject,
  parameters: StudyDocument["parameters"],
  solved?: CalculationResult,
): Presentation | string {
  const model = resolveModel({ parameters, model: { calculations: [entry] } });
  if (typeof model === "string") return model;
  try {
    return present(model.calculations[0], solved ?? calculate(model.calculations[0]));
  } catch (error) {
    if (error instanceof StudyError) return error.mistakes[0].message;
    throw error;
  }
}

function Answer({
  entry,
  study,
  solved,
}: {
  entry: JsonObject;
  study: StudyDocument;
  solved?: CalculationResult;
}): ReactNode {
  const settled = useDeferredValue(entry);
  const shown = useMemo(() => presentation(settled, study.parameters, solved), [settled, study.parameters, solved]);
  if (typeof shown === "string") return <Notice>There is no answer yet. {shown}</Notice>;
  return (
    <div className="stack-loose">
      <p role="status">
        <strong>{shown.answer}</strong>
      </p>
      <div className={styles.stats}>
        {shown.figures.map(
          ([label, text, note], index) =>
            text !== null && (
              <Stat key={index} label={label} note={note}>
                {text}
              </Stat>
            ),
        )}
      </div>
      <Drawing plot={shown.plot} />
    </div>
  );
}

export function Calculations(): ReactNode {
  const { document } = useStudy();
  return (
    <Page
      title="Calculations"
      description="Questions that need no system model. Their results can be required of an option, or claimed."
      wide
    >
      <CollectionEditor
        path={PATH}
        noun="calculation"
        empty="Burn-in, spares, an inspection interval, a replacement age, reliability over the years, the unsafe rate, or software metrics."
      >
        {(path, entry) => (
          <div className={styles.beside}>
            <Answer entry={entry} study={document} />
            <StudyForm path={path} />
          </div>
        )}
      </CollectionEditor>
    </Page>
  );
}

export function CalculationsTab({ study, option }: ResultProps): ReactNode {
  const applied = useMemo(() => optionDocument(study, option.id), [study, option.id]);
  const entries = new Map(entriesAt(applied, PATH).map((entry) => [entry.id, entry]));
  return (
    <div className="columns">
      {option.calculations?.map((solved) => (
        <Section key={`${option.id} ${solved.id}`} title={solved.name} boxed>
          <Answer entry={entries.get(solved.id) ?? {}} study={applied} solved={solved} />
        </Section>
      ))}
    </div>
  );
}
