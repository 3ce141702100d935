import { type HazardResult, type StudyResult, silName } from "@meantime/solver";
import type { ReactNode } from "react";
import { Badge, type Column, formatNumber, Table } from "../../../ui";
import { numberColumn } from "../figures";
import styles from "../trees.module.css";
import { type Matrix, Risk, titleIn } from "./matrix";

export function HazardLog({
  hazards,
  matrix,
  onSelect,
}: {
  hazards: HazardResult[];
  matrix: Matrix;
  onSelect?(id: string): void;
}): ReactNode {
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
    numberColumn("Rate (/h)", ({ rate }) => rate),
    {
      ...numberColumn(
        "Tolerable (/h)",
        (hazard: HazardResult) => hazard.tolerableRate,
        "The tolerable hazard rate (THR).",
      ),
      cell: ({ tolerableRate, meetsTolerableRate: met }) => (
        <>
          {met !== null && <Badge tone={met ? "good" : "danger"}>{met ? "Met" : "Missed"}</Badge>}{" "}
          {formatNumber(tolerableRate)}
        </>
      ),
    },
    {
      header: "Calls for",
      help: "The SIL that the tolerable rate calls for in high or continuous demand, as in EN 50129.",
      value: ({ requiredSil }) => (requiredSil === null ? null : silName(requiredSil)),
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
export function RiskByOption({ result: { options }, matrix }: { result: StudyResult; matrix: Matrix }): ReactNode {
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
              {hazard.rate !== null && <span className="muted">{formatNumber(hazard.rate, 3)} /h</span>}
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
