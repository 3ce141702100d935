import { type HazardResult, type StudyResult, silName } from "@meantime/solver";
import type { ReactNode } from "react";
import { Badge, type Column, formatNumber, Table } from "../../../ui";
import { type RatePeriod, useRatePeriod } from "../../safety/rate-period";
import styles from "../trees.module.css";
import { type Matrix, Risk, titleIn } from "./matrix";

function callsFor({ requiredSil, requiredSilBasis, requiredRiskReduction }: HazardResult): string | null {
  if (requiredSil === null) return null;
  if (requiredSilBasis !== "risk-reduction" || requiredRiskReduction === null) return silName(requiredSil);
  return requiredRiskReduction <= 1
    ? "Nothing more"
    : `RRF ${formatNumber(requiredRiskReduction, 3)}, ${silName(requiredSil)}`;
}

/** Hazards that are judged by a risk reduction are usually counted by the year. */
export function useHazardPeriod(hazards: HazardResult[] = []): [RatePeriod, ReactNode] {
  return useRatePeriod(
    hazards.some(({ causes }) => causes?.length) || hazards.some(({ layers }) => layers?.length) ? "/y" : "/h",
  );
}

export function HazardLog({
  hazards,
  matrix,
  period,
  onSelect,
}: {
  hazards: HazardResult[];
  matrix: Matrix;
  period: RatePeriod;
  onSelect?(id: string): void;
}): ReactNode {
  const rateColumn = (header: string, key: "rate" | "tolerableRate"): Column<HazardResult> => ({
    header: `${header} (${period.unit})`,
    numeric: true,
    value: (hazard) => (hazard[key] === null ? null : hazard[key] * period.scale),
    cell: (hazard) => period.write(hazard[key]),
  });
  const columns: Column<HazardResult>[] = [
    { header: "Rank", value: ({ rank }) => rank, cell: ({ rank }) => `H${rank}` },
    {
      header: "Hazard",
      value: ({ name }) => name,
      cell: ({ id, name }) =>
        onSelect ? (
          <button type="button" className={styles.link} onClick={() => onSelect(id)}>
            {name}
          </button>
        ) : (
          name
        ),
    },
    { header: "Severity", value: ({ severity }) => titleIn(matrix.severities, severity) },
    {
      header: "Without barriers",
      value: ({ withoutBarriers }) => withoutBarriers.risk,
      cell: ({ withoutBarriers: { risk } }) => (risk === null ? "–" : <Risk matrix={matrix} risk={risk} />),
    },
    { header: "Risk", value: ({ risk }) => risk, cell: ({ risk }) => <Risk matrix={matrix} risk={risk} /> },
    rateColumn("Rate", "rate"),
    {
      ...rateColumn("Tolerable", "tolerableRate"),
      help: "The tolerable hazard rate (THR).",
      cell: ({ tolerableRate, meetsTolerableRate: met }) => (
        <>
          {met !== null && <Badge tone={met ? "good" : "danger"}>{met ? "Met" : "Missed"}</Badge>}{" "}
          {period.write(tolerableRate)}
        </>
      ),
    },
    {
      header: "Calls for",
      help: "What its safety functions must give: in low demand a risk reduction (RRF) and its SIL, and otherwise the SIL of the tolerable rate, as in EN 50129.",
      value: callsFor,
    },
  ];
  return (
    <Table
      titled
      label="Hazard log"
      columns={columns}
      rows={hazards.toSorted((a, b) => a.rank - b.rank)}
      rowKey={({ id }) => id}
    />
  );
}

/** Each hazard's risk in the baseline, and after each other option. */
export function RiskByOption({
  result: { options },
  matrix,
  period,
}: {
  result: StudyResult;
  matrix: Matrix;
  period: RatePeriod;
}): ReactNode {
  const all = options.flatMap(({ hazards = [] }) => hazards.toSorted((a, b) => a.rank - b.rank));
  const rows = all.filter((hazard) => all.find(({ id }) => id === hazard.id) === hazard);
  if (options.length < 2 || rows.length === 0) return null;
  const columns: Column<HazardResult>[] = [
    { header: "Hazard", value: ({ name }) => name },
    ...options.map(({ name, hazards }, index): Column<HazardResult> => {
      const own = (id: string): HazardResult | undefined => hazards?.find((hazard) => hazard.id === id);
      return {
        header: index === 0 ? `${name} (baseline)` : name,
        value: ({ id }) => own(id) && [own(id)?.risk, own(id)?.rate].filter((part) => part != null).join(", "),
        cell: ({ id }) => {
          const hazard = own(id);
          if (!hazard) return "Not present";
          return (
            <>
              <Risk matrix={matrix} risk={hazard.risk} />{" "}
              {hazard.rate !== null && (
                <span className="muted">
                  {period.write(hazard.rate)} {period.unit}
                </span>
              )}{" "}
              {hazard.meetsTolerableRate === false && <Badge tone="danger">Above its tolerable rate</Badge>}
            </>
          );
        },
      };
    }),
  ];
  return (
    <Table titled label="Risk before and after each option" columns={columns} rows={rows} rowKey={({ id }) => id} />
  );
}
