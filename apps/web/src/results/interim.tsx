import { type Estimate, GOALS, type Interim, type InterimOption, ResultNode, Z95 } from "@meantime/solver";
import { type ReactNode, useRef } from "react";
import { Badge, type Column, formatNumber, Table } from "../ui";
import { EstimateText } from "./estimate";
import styles from "./interim.module.css";

type Range = [low: number, high: number];

function rangeOf({ value, error }: Estimate): Range {
  return [value - Z95 * error, value + Z95 * error];
}

/** A 95% interval on an axis that all the rows share, with a line at zero if that is on it. */
function Interval({ estimate, axis: [from, to] }: { estimate: Estimate; axis: Range }): ReactNode {
  const at = (value: number): number => (to > from ? (100 * (value - from)) / (to - from) : 50);
  const [low, high] = rangeOf(estimate).map(at);
  return (
    <span className={styles.axis} aria-hidden>
      {from <= 0 && to >= 0 && <span className={styles.zero} style={{ left: `${at(0)}%` }} />}
      <span className={styles.interval} style={{ left: `${low}%`, width: `${high - low}%` }} />
      <span className={styles.estimate} style={{ left: `${at(estimate.value)}%` }} />
    </span>
  );
}

/** What a simulation knows so far. The axis only ever widens, so that the intervals are seen to narrow. */
export function InterimEstimates({ interim }: { interim: Interim }): ReactNode {
  const { options, best, goal, unit } = interim;
  const compares = options.length > 1;
  const drawn = ({ gain, figure }: InterimOption): Estimate | null => (compares ? gain : figure);
  const axis = useRef<Range>([Infinity, -Infinity]);
  const ends = options.flatMap((option) => drawn(option) ?? []).flatMap(rangeOf);
  axis.current = [Math.min(axis.current[0], ...ends), Math.max(axis.current[1], ...ends)];
  const gain: Column<InterimOption> = {
    header: "Gain",
    unit,
    numeric: true,
    value: (option) => option.gain?.value,
    cell: (option) => (option === options[0] ? "Baseline" : <EstimateText signed estimate={option.gain} unit={unit} />),
  };
  const columns: Column<InterimOption>[] = [
    {
      header: "Option",
      value: ({ name }) => name,
      cell: ({ id, name, feasible }) => (
        <>
          {name} {compares && id === best && <Badge tone="accent">Leads</Badge>}
          {!feasible && <Badge tone="warning">Infeasible so far</Badge>}
        </>
      ),
    },
    {
      header: ResultNode.ofOption(undefined).at(`/work/${GOALS[goal].key}`)?.description.label ?? "",
      unit,
      numeric: true,
      value: ({ figure }) => figure?.value,
      cell: ({ figure, histories }) => <EstimateText estimate={figure} unit={unit} exact={histories === 0} />,
    },
    ...(compares ? [gain] : []),
    {
      header: compares ? "95% interval of the gain" : "95% interval",
      value: (option) => Z95 * (drawn(option)?.error ?? 0),
      cell: (option) => {
        const estimate = drawn(option);
        return estimate && <Interval estimate={estimate} axis={axis.current} />;
      },
    },
    {
      header: "Histories",
      numeric: true,
      value: ({ histories }) => histories,
      cell: ({ histories, running }) =>
        histories === 0 ? "Exact" : `${formatNumber(histories)}${running ? "" : ", settled"}`,
    },
  ];
  return (
    <>
      <p>So far: {interim.verdict}</p>
      <Table label="Estimates so far" columns={columns} rows={options} rowKey={({ id }) => id} />
    </>
  );
}
