import type { WorkResult } from "@meantime/solver";
import type { ReactNode } from "react";
import { EstimateText, isExact, useTimeUnit } from "../../../results";
import { Bars } from "../../../results/bars";
import { MeanCurves } from "../../../results/mean-curves";
import type { ResultProps } from "../../../slots/feature";
import {
  Chart,
  type ChartOption,
  type Column,
  Empty,
  formatNumber,
  Stat,
  shortNumber,
  Table,
  type TableData,
  type TimeUnit,
} from "../../../ui";
import { type Namer, outputUnit, useNames } from "./loss";

/** More levels than this, as a ramp or a tank gives, are shown in bands. */
const MOST_LEVELS = 12;

function Levels({ work: { levels = [], horizon }, time }: { work: WorkResult; time: TimeUnit }): ReactNode {
  const bandOf = (percent: number): string => {
    if (percent === 100 || percent === 0) return percent === 0 ? "Stopped" : "Full output";
    const floor = 10 * Math.floor(percent / 10);
    return levels.length <= MOST_LEVELS ? `${percent}% of the peak` : `${Math.max(1, floor)} to ${floor + 9}%`;
  };
  const bands = new Map<string, { value: number; error: number }>();
  for (const { id, share } of levels) {
    const { value = 0, error = 0 } = bands.get(bandOf(Number(id))) ?? {};
    // Neighbouring levels rise and fall together, so their errors add.
    bands.set(bandOf(Number(id)), { value: value + share.value, error: error + share.error });
  }
  return (
    <Bars
      title="Time at each level of output"
      help="The share of the time in which the plant can deliver so much of the peak demand."
      unit="% of the time"
      scale={100}
      ordered
      bars={[...bands].map(([name, estimate]) => ({
        name,
        estimate,
        note: `(${formatNumber((estimate.value * horizon) / time.hours, 3)} ${time.symbol})`,
      }))}
    />
  );
}

function Years({ work }: { work: WorkResult }): ReactNode {
  const { years = [] } = work;
  const unit = outputUnit(work);
  if (years.length < 2) return null;
  const option = (): ChartOption => ({
    tooltip: { trigger: "axis" },
    xAxis: { type: "category", name: "Year", nameLocation: "middle", nameGap: 26, data: years.map(({ id }) => id) },
    yAxis: {
      type: "value",
      name: unit,
      nameTextStyle: { align: "left" },
      splitNumber: 4,
      axisLabel: { formatter: shortNumber },
    },
    series: [
      {
        type: "bar",
        name: "Lost production",
        barMaxWidth: 40,
        data: years.map(({ lostProduction }) => lostProduction.value),
      },
    ],
  });
  const data = (): TableData => ({
    headers: ["Year", `Lost production (${unit})`, "Its error"],
    rows: years.map(({ id, lostProduction }) => [Number(id), lostProduction.value, lostProduction.error]),
  });
  return <Chart title="Lost production by year" option={option} data={data} height={260} />;
}

function YearTable({ work, time }: { work: WorkResult; time: TimeUnit }): ReactNode {
  const { years = [] } = work;
  type Year = (typeof years)[number];
  const figure = (header: string, key: Exclude<keyof Year, "id">, scale = 1): Column<Year> => ({
    header,
    numeric: true,
    value: (year) => year[key].value * scale,
    cell: (year) => <EstimateText estimate={year[key]} scale={scale} exact={isExact(work)} />,
  });
  const columns: Column<Year>[] = [
    { header: "Year", value: ({ id }) => Number(id) },
    figure("Production availability (%)", "production", 100),
    figure(`Lost production (${outputUnit(work)})`, "lostProduction"),
    figure(`Downtime (${time.symbol})`, "negativeHours", 1 / time.hours),
  ];
  return (
    years.length > 1 && (
      <Table label="Production by year" titled columns={columns} rows={years} rowKey={({ id }) => id} />
    )
  );
}

function Tanks({ work, time, name }: { work: WorkResult; time: TimeUnit; name: Namer }): ReactNode {
  const { buffers = [] } = work;
  type Tank = (typeof buffers)[number];
  const figure = (header: string, key: Exclude<keyof Tank, "id">, scale = 1): Column<Tank> => ({
    header,
    numeric: true,
    value: (tank) => tank[key].value * scale,
    cell: (tank) => <EstimateText estimate={tank[key]} scale={scale} />,
  });
  const columns: Column<Tank>[] = [
    { header: "Tank", value: ({ id }) => name("buffers", id) },
    figure(`Mean level (${outputUnit(work)})`, "meanLevel"),
    figure(`Time empty (${time.symbol})`, "emptyHours", 1 / time.hours),
    figure(`Time full (${time.symbol})`, "fullHours", 1 / time.hours),
  ];
  return buffers.length > 0 && <Table label="Tanks" titled columns={columns} rows={buffers} rowKey={({ id }) => id} />;
}

export function ProductionTab({ result, study, option: { id, work } }: ResultProps): ReactNode {
  const time = useTimeUnit(study);
  const name = useNames(study, id);
  if (!work?.lostProduction) return <Empty title="This option has no production to show" />;
  const exact = isExact(work);
  const unit = outputUnit(work);
  return (
    <>
      <div className="row" style={{ columnGap: 40, alignItems: "start" }}>
        <Stat label="Production availability" help="What is delivered, over what is demanded.">
          <EstimateText estimate={work.production} scale={100} unit="%" exact={exact} />
        </Stat>
        <Stat label="Lost production" note={work.demanded && `Of ${formatNumber(work.demanded)} ${unit} demanded.`}>
          <EstimateText estimate={work.lostProduction} unit={unit} exact={exact} />
        </Stat>
        <Stat
          label="Time short of demand"
          help="Time in which less is delivered than demanded; also called loss of load."
        >
          <EstimateText estimate={work.shortfallHours} scale={1 / time.hours} unit={time.symbol} exact={exact} />
        </Stat>
        <Stat label="Availability" help="The share of the time in which anything is delivered.">
          <EstimateText estimate={work.effectiveness} scale={100} unit="%" exact={exact} />
        </Stat>
      </div>
      <div className="columns">
        <Levels work={work} time={time} />
        <Years work={work} />
      </div>
      <Tanks work={work} time={time} name={name} />
      <MeanCurves result={result} unit={time} figure="production" />
      <YearTable work={work} time={time} />
    </>
  );
}
