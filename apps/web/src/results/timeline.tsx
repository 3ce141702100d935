import type { StudyDocument } from "@meantime/model";
import { CAUSE_NAMES, type SampleHistory, type Spell } from "@meantime/solver";
import type { ReactNode } from "react";
import { entriesAt, nameOf } from "../study/entries";
import { Chart, type ChartOption, formatNumber, type Palette, type TableData, type TimeUnit } from "../ui";

/** What each state of a lane is called, in the order of the legend. */
const STATE_NAMES: Record<Spell["state"], string> = { down: "System down", ...CAUSE_NAMES, standby: "On standby" };

function colourOf(state: Spell["state"], { series, danger, warning, accent, muted, text, border }: Palette): string {
  const colours = {
    down: danger,
    repair: series[1],
    preventive: series[2],
    inspection: series[6],
    delay: series[5],
    waitingForCrew: series[4],
    waitingForPart: series[3],
    undetected: text,
    unrepaired: series[7],
    degraded: warning,
    shutdown: accent,
    rampUp: series[0],
    capacity: muted,
    standby: border,
  };
  return colours[state];
}

interface TimelineProps {
  history: SampleHistory;
  study: StudyDocument;
  unit: TimeUnit;
  /** Marks this moment, in hours. */
  cursor?: number;
  actions?: ReactNode;
}

const MOST_LANES = 60;

/** One simulated life of the system: a lane for it, and one for each item that was ever down. */
export function Timeline({ history, study, unit, cursor, actions }: TimelineProps): ReactNode {
  const names = new Map(entriesAt(study, "/model/items").map((item) => [item.id, nameOf(item)]));
  // A copy of an item has its number after the id.
  const laneName = (key: string): string => {
    const [, id = "", copy] = /^(.+?)( ?#[\d.#]+)$/.exec(key) ?? [];
    return names.get(key) ?? (names.has(id) ? names.get(id) + copy : key);
  };
  const all = [
    { name: "System", spells: history.system },
    ...history.items
      .filter(({ spells }) => spells.length > 0 || history.items.length <= 12)
      .map(({ id, spells }) => ({ name: laneName(id), spells })),
  ];
  const lanes = all.slice(0, MOST_LANES);
  const states = (Object.keys(STATE_NAMES) as Spell["state"][]).filter((state) =>
    lanes.some(({ spells }) => spells.some((spell) => spell.state === state)),
  );
  const option = (palette: Palette): ChartOption => ({
    legend: {},
    tooltip: {
      formatter: (point) => {
        const { seriesName, value } = point as { seriesName?: string; value: unknown };
        const [lane, from, to] = value as number[];
        return `${lanes[lane].name}\n${seriesName}: ${formatNumber(from)} to ${formatNumber(to)} ${unit.symbol}`;
      },
    },
    xAxis: {
      type: "value",
      min: 0,
      max: history.until / unit.hours,
      name: `Time (${unit.name})`,
      nameLocation: "middle",
      nameGap: 26,
      axisLabel: { formatter: (value: number) => formatNumber(value) },
    },
    yAxis: {
      type: "category",
      inverse: true,
      data: lanes.map(({ name }) => name),
      axisLabel: { width: Math.min(220, palette.width / 3), overflow: "truncate", hideOverlap: false, interval: 0 },
    },
    series: [
      ...states.map((state) => ({
        type: "custom" as const,
        name: STATE_NAMES[state],
        color: colourOf(state, palette),
        encode: { y: 0, x: [1, 2] },
        progressive: 0,
        data: lanes.flatMap(({ spells }, lane) =>
          spells
            .filter((spell) => spell.state === state)
            .map(({ from, to }) => [lane, from / unit.hours, to / unit.hours]),
        ),
        renderItem: (
          _: unknown,
          api: { value(index: number): number | string; coord(point: (number | string)[]): number[] },
        ) => {
          const [[left, middle], [right]] = [1, 2].map((end) => api.coord([api.value(end), api.value(0)]));
          return {
            type: "rect" as const,
            shape: { x: left, y: middle - 7, width: Math.max(1.5, right - left), height: 14 },
            style: { fill: colourOf(state, palette) },
          };
        },
      })),
      {
        type: "line",
        data: [],
        markLine: {
          silent: true,
          symbol: "none",
          label: { show: false },
          lineStyle: { color: palette.text, type: "solid" },
          data: cursor === undefined ? [] : [{ xAxis: cursor / unit.hours }],
        },
      },
    ],
  });
  const data = (): TableData => ({
    headers: ["Lane", "State", "From (h)", "To (h)"],
    rows: all.flatMap(({ name, spells }) => spells.map(({ state, from, to }) => [name, STATE_NAMES[state], from, to])),
  });
  return (
    <div className="stack-tight">
      <Chart
        title="A sample history"
        help="One simulated life of the system, to check the logic by. A bar is a time in which that lane was not running."
        option={option}
        data={data}
        height={100 + lanes.length * 22}
        actions={actions}
      />
      {all.length > lanes.length && (
        <p className="muted small">
          The first {MOST_LANES} of {all.length} lanes are drawn. The CSV file has them all.
        </p>
      )}
    </div>
  );
}
