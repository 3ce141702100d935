import { HOURS, type Model, resolveStudy, type StudyDocument, StudyError } from "@meantime/model";
import { type ReactNode, useMemo } from "react";
import { useStudy } from "../../../study";
import {
  Chart,
  type ChartOption,
  figureAxis,
  formatNumber,
  Notice,
  type Palette,
  Select,
  type TableData,
  useParam,
} from "../../../ui";
import { type Series, scheduleOf } from "./schedule";

const MONTH = HOURS.year / 12;
const MOST_LANES = 60;
const SYMBOLS: Record<Series["kind"], string> = {
  Task: "rect",
  "Task by age": "emptyRect",
  Inspection: "circle",
  Shutdown: "diamond",
};
const SPANS = [
  { value: "2", label: "First 2 years" },
  { value: "5", label: "First 5 years" },
  { value: "all", label: "Whole horizon" },
];

function resolved({ format, parameters, model }: StudyDocument): Model | undefined {
  try {
    return resolveStudy({ format, parameters, model }).options[0].model;
  } catch (error) {
    if (error instanceof StudyError) return undefined;
    throw error;
  }
}

/** When each task, inspection and shutdown falls due, a lane for each item. */
export function Calendar(): ReactNode {
  const { document } = useStudy();
  const [span = "5", setSpan] = useParam("span");
  const model = useMemo(() => resolved(document), [document]);
  if (!model) return <Notice>The calendar is drawn once the study’s mistakes are mended.</Notice>;
  const until = Math.min(model.horizon ?? 5 * HOURS.year, Number(span) * HOURS.year || Infinity);
  const schedule = scheduleOf(model, until);
  const lanes = [...new Set(schedule.map(({ lane }) => lane))];
  const shown = lanes.slice(0, MOST_LANES);
  const unit = until > 5 * HOURS.year ? { name: "Year", hours: HOURS.year } : { name: "Month", hours: MONTH };
  const option = ({ series, width }: Palette): ChartOption => ({
    legend: {},
    tooltip: {
      formatter(point) {
        const { name, value } = point as { name: string; value: unknown };
        return `${name}\n${unit.name} ${formatNumber((value as number[])[0], 3)}`;
      },
    },
    xAxis: {
      ...figureAxis(unit.name),
      min: 0,
      max: until / unit.hours,
      interval: unit.hours === MONTH && until >= HOURS.year ? 6 : undefined,
    },
    yAxis: {
      type: "category",
      inverse: true,
      data: shown,
      splitLine: { show: true },
      axisLabel: { width: Math.min(220, width / 3), overflow: "truncate", interval: 0 },
    },
    series: Object.entries(SYMBOLS).flatMap(([kind, symbol], position) => {
      const data = schedule
        .filter((one) => one.kind === kind && shown.includes(one.lane))
        .flatMap(({ lane, work, times }) =>
          times.map((time) => ({ name: `${lane}: ${work}`, value: [time / unit.hours, shown.indexOf(lane)] })),
        );
      const isInspection = kind === "Inspection";
      const look = {
        symbol,
        symbolSize: isInspection ? 4 : kind === "Shutdown" ? 14 : [7, 13],
        z: isInspection ? 1 : 2,
      };
      return data.length > 0 ? [{ type: "scatter" as const, name: kind, color: series[position], data, ...look }] : [];
    }),
  });
  const data = (): TableData => ({
    headers: ["Item", "Work", "Kind", "Due (h)"],
    rows: schedule.flatMap(({ lane, work, kind, times }) => times.map((time) => [lane, work, kind, time])),
  });
  return (
    <div className="stack-tight">
      <Chart
        title="Calendar"
        help="When each piece of work falls due. A task may start later, if it must wait for a part, the crew or another item. Work that goes by age is placed as if the item ran all the time and nothing else made it younger."
        option={option}
        data={data}
        height={110 + 24 * shown.length}
        actions={<Select aria-label="Period shown" choices={SPANS} value={span} onValue={setSpan} />}
      />
      {lanes.length > shown.length && (
        <p className="muted small">
          The first {MOST_LANES} of {lanes.length} items are drawn. The CSV file has them all.
        </p>
      )}
    </div>
  );
}
