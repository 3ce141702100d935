import type { StudyDocument } from "@meantime/model";
import { formatVaried, NOT_VARIED, type NotVaried, type SearchResult, type TornadoBar } from "@meantime/solver";
import type { ReactNode } from "react";
import { PathLink } from "../../project";
import { EstimateText } from "../../results";
import { estimateText } from "../../results/bars";
import {
  Chart,
  type ChartOption,
  Checkbox,
  type Column,
  figureAxis,
  formatPercent,
  heightOf,
  type Palette,
  rowAxes,
  Table,
  type TableData,
  TIGHT_GRID,
  useParam,
} from "../../ui";
import { BreakEvens, nameIn } from "./break-evens";
import { describeFigure } from "./study-values";

const MOST_BARS = 15;
const ENDS = [
  ["low", "Low"],
  ["high", "High"],
] as const;

const LEFT_OUT: Column<NotVaried>[] = [
  { header: "Value", value: ({ label }) => label, cell: ({ path, label }) => <PathLink path={path}>{label}</PathLink> },
  { header: "Why not", value: ({ reason }) => NOT_VARIED[reason] },
];

export function TornadoView({
  result,
  study,
}: {
  result: SearchResult & { type: "tornado" };
  study: StudyDocument;
}): ReactNode {
  const { options, bars, notVaried = [] } = result;
  const { label, unit } = describeFigure(study, result.result, result.currency);
  const exact = !result.settings.histories;
  // One price often dwarfs everything that an engineer can change.
  const [without, setWithout] = useParam("without");
  const shown = bars.slice(without && bars.length > 2 ? 1 : 0).slice(0, MOST_BARS);
  const toggle = bars.length > 2 && (
    <Checkbox
      label="Without the widest bar"
      checked={Boolean(without)}
      onValue={(on) => setWithout(on ? "widest" : undefined)}
    />
  );
  const option = (palette: Palette): ChartOption => ({
    legend: {},
    grid: { ...TIGHT_GRID, top: 32 },
    tooltip: { trigger: "axis", axisPointer: { type: "shadow", axis: "y" } },
    xAxis: figureAxis(`Change from ${estimateText(result.figure, exact)} ${unit}`),
    yAxis: rowAxes(
      shown.map((bar) => bar.label),
      shown.map(
        ({ low, high, dimension }) => `${formatVaried(low.value, dimension)} to ${formatVaried(high.value, dimension)}`,
      ),
      palette,
      280,
    ),
    // Side by side, since both ends can lie on the same side of an optimum.
    series: ENDS.map(([end, name]) => ({
      type: "bar",
      name: `${name} value`,
      barGap: 0,
      barMaxWidth: 9,
      data: shown.map((bar) => bar[end].change.value),
    })),
  });
  const data = (): TableData => ({
    headers: ["Value", "Low", "Change at low", "High", "Change at high"],
    rows: bars.map((bar) => [bar.label, bar.low.value, bar.low.change.value, bar.high.value, bar.high.change.value]),
  });
  const columns: Column<TornadoBar>[] = [
    { header: "Value", value: (bar) => bar.label, cell: (bar) => <PathLink path={bar.path}>{bar.label}</PathLink> },
    {
      header: "Range",
      value: ({ basis }) => (basis === "uncertainty" ? "P10 to P90" : `± ${formatPercent(result.swing)}`),
    },
    ...ENDS.flatMap(([end, name]): Column<TornadoBar>[] => [
      {
        header: name,
        numeric: true,
        value: (bar) => bar[end].value,
        cell: (bar) => formatVaried(bar[end].value, bar.dimension),
      },
      {
        header: `Change at ${end}`,
        unit,
        numeric: true,
        value: (bar) => bar[end].change.value,
        cell: (bar) => <EstimateText signed estimate={bar[end].change} exact={exact} />,
      },
    ]),
  ];
  return (
    <>
      <Chart
        title={`What moves ${nameIn(options, result.option)}: ${label}`}
        help="Each value is moved on its own, with the others as they are. The table has those that do not fit here."
        option={option}
        data={data}
        actions={toggle}
        height={heightOf(shown.length) + 24}
      />
      <BreakEvens
        options={options}
        rows={bars.flatMap((bar) => bar.breakEvens.map((change) => ({ ...change, varied: bar })))}
      />
      <Table titled label="Every value that was varied" columns={columns} rows={bars} rowKey={({ path }) => path} />
      {notVaried.length > 0 && (
        <Table
          titled
          label="Values that were not varied"
          columns={LEFT_OUT}
          rows={notVaried}
          rowKey={({ path }) => path}
        />
      )}
    </>
  );
}
