import {
  getAt,
  isObject,
  type JsonObject,
  type ParameterValues,
  parseQuantity,
  type StudyDocument,
  specAt,
} from "@meantime/model";
import type { HazardResult } from "@meantime/solver";
import type { ReactNode } from "react";
import { type Entry, nameOf, toTyped } from "../../../study";
import { Badge, capitalise, Select, type Tone } from "../../../ui";
import type { RatePeriod } from "../../safety/rate-period";
import { entriesOf, isOn } from "../raw";
import styles from "../trees.module.css";

export const MATRIX = "/model/riskMatrix";

export interface Matrix {
  raw: JsonObject;
  /** From the mildest, from the least, and from the most often. */
  severities: Entry[];
  risks: Entry[];
  likelihoods: Entry[];
  /** Per hour: where a likelihood begins. */
  rateOf(likelihood: Entry): number;
}

export const title = (entry: JsonObject): string => capitalise(nameOf(entry));
export const titleIn = (entries: Entry[], id: string | null): string =>
  id === null ? "–" : title(entries.find((entry) => entry.id === id) ?? { id });

/** The study's own matrix, or the default. */
export function matrixOf(document: StudyDocument, parameters?: ParameterValues): Matrix {
  const given = getAt(document, MATRIX) ?? specAt(document, MATRIX)?.preset;
  const raw = isObject(given) ? given : {};
  const size = (entry: Entry, by: string): number => {
    const text = toTyped(entry[by]);
    const read = parameters?.get(text.slice(1)) ?? parseQuantity(text);
    return "value" in read ? read.value : 0;
  };
  const sorted = (key: string, by: string): Entry[] => entriesOf(raw[key]).sort((a, b) => size(a, by) - size(b, by));
  return {
    raw,
    severities: sorted("severities", "rank"),
    risks: sorted("risks", "rank"),
    likelihoods: sorted("likelihoods", "from").reverse(),
    rateOf: (likelihood) => size(likelihood, "from"),
  };
}

function toneOf({ risks }: Matrix, id: string | null): Tone {
  const risk = risks.find((entry) => entry.id === id);
  if (!risk) return "neutral";
  if (isOn(risk.acceptable)) return risk === risks[0] ? "neutral" : "good";
  return risk === risks.at(-1) ? "danger" : "warning";
}

export function Risk({ matrix, risk }: { matrix: Matrix; risk: string | null }): ReactNode {
  return <Badge tone={toneOf(matrix, risk)}>{risk === null ? "Not rated" : titleIn(matrix.risks, risk)}</Badge>;
}

interface RiskMatrixProps {
  matrix: Matrix;
  hazards: HazardResult[];
  period: RatePeriod;
  /** With it, each cell's class can be changed. */
  onCell?(likelihood: string, severity: string, risk: string): void;
}

/** Each hazard stands in the cell of its risk with barriers, by its rank in the log. */
export function RiskMatrix({ matrix, hazards, period, onCell }: RiskMatrixProps): ReactNode {
  const { severities, risks, likelihoods } = matrix;
  const choices = risks.map((risk) => ({ value: risk.id, label: title(risk) }));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
    <div className="table-scroll" tabIndex={0} data-path={MATRIX}>
      <table className={`table ${styles.matrix}`} aria-label="Risk matrix">
        <thead>
          <tr>
            <th scope="col">Likelihood</th>
            {severities.map((severity) => (
              <th key={severity.id} scope="col">
                {title(severity)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {likelihoods.map((row) => (
            <tr key={row.id}>
              <th scope="row">
                {title(row)}{" "}
                <span className="muted small">
                  from {period.write(matrix.rateOf(row))} {period.unit}
                </span>
              </th>
              {severities.map((column) => {
                const risk = toTyped(
                  isObject(row.risks) && Object.hasOwn(row.risks, column.id) ? row.risks[column.id] : "",
                );
                const here = hazards
                  .filter(({ likelihood, severity }) => likelihood === row.id && severity === column.id)
                  .sort((a, b) => a.rank - b.rank);
                return (
                  <td key={column.id} data-tone={toneOf(matrix, risk)}>
                    {onCell ? (
                      <Select
                        aria-label={`${title(row)} and ${nameOf(column)}`}
                        choices={risk ? choices : [{ value: "", label: "Choose…" }, ...choices]}
                        value={risk}
                        onValue={(next) => onCell(row.id, column.id, next)}
                      />
                    ) : (
                      <div className="row" style={{ gap: 4 }}>
                        <span className="small grow">{titleIn(risks, risk)}</span>
                        {here.map(({ id, name, rank }) => (
                          <span key={id} title={name}>
                            <Badge tone="accent">H{rank}</Badge>
                          </span>
                        ))}
                      </div>
                    )}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
