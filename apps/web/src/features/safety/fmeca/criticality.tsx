import { formatPath, readQuantity } from "@meantime/model";
import type { Rates } from "@meantime/solver";
import { type ReactNode, useState } from "react";
import { PathLink } from "../../../project";
import { nameOf, useStudy } from "../../../study";
import { type Column, Empty, formatNumber, formatPercent, Notice, Section, Table } from "../../../ui";
import styles from "../safety.module.css";
import type { Row, Solved } from "./rows";

const CLASSES = ["I Catastrophic", "II Critical", "III Marginal", "IV Minor"];
/** MIL-STD-1629A's levels, each above this share of all failures. */
const LEVELS = [
  ["A Frequent", 0.2],
  ["B Reasonably probable", 0.1],
  ["C Occasional", 0.01],
  ["D Remote", 0.001],
  ["E Extremely unlikely", 0],
] as const;

interface Placed extends Solved {
  row: Row;
  severity: number;
  share: number;
  level: number;
}

export function Criticality({
  rows,
  solved,
  rates,
}: {
  rows: Row[];
  solved(row: Row): Solved | undefined;
  rates?: Rates;
}): ReactNode {
  const { parameters, document } = useStudy();
  const [cell, setCell] = useState<string>();
  const placed = rows.flatMap((row): Placed[] => {
    const figures = solved(row);
    const severity =
      row.mode?.severity == null
        ? null
        : readQuantity({ kind: "quantity", dimension: "number" }, row.mode.severity, parameters);
    if (!figures?.rates.total || !rates || typeof severity !== "number") return [];
    const share = (figures.rates.total * figures.item.copies) / rates.system.total;
    return [{ ...figures, row, severity, share, level: LEVELS.findIndex(([, above]) => share > above) }];
  });
  if (placed.length === 0) {
    return (
      <Empty title="No mode has both a rate and a severity class">
        Give them in the worksheet, under “Criticality and RPN”.
      </Empty>
    );
  }
  const keyOf = ({ severity, level }: Pick<Placed, "severity" | "level">): string => `${severity} ${level}`;
  const listed = placed
    .filter((mode) => cell === undefined || keyOf(mode) === cell)
    .sort((a, b) => a.severity - b.severity || (b.rates.criticality ?? b.share) - (a.rates.criticality ?? a.share));
  const modeColumns: Column<Placed>[] = [
    { header: "Item", value: ({ row }) => nameOf(row.item) },
    {
      header: "Mode",
      value: ({ row }) => nameOf(row.mode ?? row.item),
      cell: ({ row }) => <PathLink path={row.key + formatPath(["severity"])}>{nameOf(row.mode ?? row.item)}</PathLink>,
    },
    { header: "Class", value: ({ severity }) => CLASSES[severity - 1] },
    { header: "Level", value: ({ level }) => LEVELS[level][0] },
    {
      header: "Share of failures",
      numeric: true,
      value: ({ share }) => share,
      cell: ({ share }) => formatPercent(share),
    },
    {
      header: "Cm",
      numeric: true,
      value: (mode) => mode.rates.criticality,
      cell: (mode) => formatNumber(mode.rates.criticality),
    },
    { header: "RPN", numeric: true, value: (mode) => mode.rates.rpn },
  ];
  const items = [...new Map(placed.map((mode) => [mode.item.id, mode])).values()];
  const itemColumns: Column<Placed>[] = [
    { header: "Item", value: ({ row }) => nameOf(row.item) },
    ...CLASSES.map((header, index): Column<Placed> => {
      const value = ({ item }: Placed): number | undefined =>
        item.criticality.find(({ id }) => id === String(index + 1))?.value;
      return { header, numeric: true, value, cell: (mode) => formatNumber(value(mode)) };
    }),
  ];
  const left = rows.filter(({ mode }) => mode).length - placed.length;
  return (
    <>
      <Section
        title="Criticality matrix"
        description={`Modes by severity and by their share of all failures. Priority grows toward the top right; choose a cell to list its modes.${left > 0 ? ` ${left} without a rate or a class are left out.` : ""}`}
      >
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
        <div className="table-scroll" tabIndex={0}>
          <table className={`table ${styles.matrix}`} aria-label="Criticality matrix">
            <thead>
              <tr>
                <th scope="col">Level</th>
                {CLASSES.toReversed().map((name) => (
                  <th key={name} scope="col">
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {LEVELS.map(([name], level) => (
                <tr key={name}>
                  <th scope="row">{name}</th>
                  {[4, 3, 2, 1].map((severity) => {
                    const key = keyOf({ severity, level });
                    const count = placed.filter((mode) => keyOf(mode) === key).length;
                    return (
                      <td
                        key={key}
                        data-priority={severity + level <= 3 ? "high" : severity + level <= 5 ? "medium" : "low"}
                      >
                        {count > 0 && (
                          <button
                            type="button"
                            className={styles.figure}
                            aria-pressed={cell === key}
                            style={{ fontWeight: cell === key ? 700 : undefined }}
                            onClick={() => setCell(cell === key ? undefined : key)}
                          >
                            {count} {count === 1 ? "mode" : "modes"}
                          </button>
                        )}
                      </td>
                    );
                  })}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </Section>
      {document.model?.horizon === undefined && (
        <Notice>
          Criticality numbers need an operating time: <PathLink path="/model/horizon">set the horizon</PathLink>.
        </Notice>
      )}
      <Table
        titled
        label={cell ? "Modes in this cell" : "Mode criticality (Cm)"}
        columns={modeColumns}
        rows={listed}
        rowKey={({ row }) => row.key}
      />
      <Table titled label="Item criticality (Cr)" columns={itemColumns} rows={items} rowKey={({ item }) => item.id} />
    </>
  );
}
