import { FORMAT, type Model, resolveStudy, type StudyDocument, StudyError } from "@meantime/model";
import { formatCoverage, type RateSummary } from "@meantime/solver";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { useProject } from "../../project";
import { useStudy } from "../../study";
import { formatNumber, Select, Stat, useStoredState } from "../../ui";
import styles from "./safety.module.css";

export const RATE_UNITS = { FIT: 1e9, FPMH: 1e6, "/h": 1, "/y": 8760 } as const;
export type RateUnit = keyof typeof RATE_UNITS;

export const CLASSES = [
  ["safeDetected", "SD", "Safe detected"],
  ["safeUndetected", "SU", "Safe undetected"],
  ["dangerousDetected", "DD", "Dangerous detected"],
  ["dangerousUndetected", "DU", "Dangerous undetected"],
] as const;

/** The unit in which this reader sees rates, and the control that changes it. */
export function useRateUnit(): [RateUnit, ReactNode] {
  const [unit, setUnit] = useStoredState<RateUnit>("rate-unit", "FIT");
  const labels = { FIT: "FIT (per 10⁹ h)", FPMH: "FPMH (per 10⁶ h)", "/h": "Per hour", "/y": "Per year" };
  const choices = Object.entries(labels).map(([value, label]) => ({ value: value as RateUnit, label }));
  return [
    unit,
    <Select<RateUnit> key="unit" aria-label="Unit of rates" choices={choices} value={unit} onValue={setUnit} />,
  ];
}

export function RateTotals({ label, totals, unit }: { label: string; totals: RateSummary; unit: RateUnit }): ReactNode {
  const rate = (value: number): string => formatNumber(value * RATE_UNITS[unit], 5);
  return (
    <section className={styles.stats} aria-label="Totals">
      <Stat label={`${label} (${unit})`}>{rate(totals.total)}</Stat>
      {CLASSES.map(([key, , name]) => (
        <Stat key={key} label={name}>
          {rate(totals[key])}
        </Stat>
      ))}
      <Stat label="Coverage (DC)" help="The share of the dangerous failures that diagnostics detect.">
        {formatCoverage(totals.dangerousCoverage)}
      </Stat>
      <Stat
        label="Safe fraction (SFF)"
        help="Safe and dangerous detected failures, as a share of all that have an effect."
      >
        {formatCoverage(totals.safeFailureFraction)}
      </Stat>
    </section>
  );
}

/** A run's file for one option. */
export function RunDownload({
  run,
  option,
  file,
  children,
}: {
  run: { id: string };
  option?: string;
  file: string;
  children: ReactNode;
}): ReactNode {
  const query = option === undefined ? "" : `?${new URLSearchParams({ option })}`;
  return (
    <a className="button" href={`/download/runs/${run.id}/${file}${query}`} download>
      <Download aria-hidden />
      {children}
    </a>
  );
}

/** The same from a page that shows the working copy, as long as the latest run is of that. */
export function LatestDownload({
  option,
  file,
  children,
}: {
  option?: string;
  file: string;
  children: ReactNode;
}): ReactNode {
  const { latestRun } = useProject();
  const { changes, line } = useStudy();
  const current = latestRun?.isCurrent && changes.length === 0 && !line.draftId;
  return current ? (
    <RunDownload run={latestRun} option={option} file={file}>
      {children}
    </RunDownload>
  ) : (
    <span className="muted small">Run the study to export its {children}</span>
  );
}

/** For what needs resolved inputs and no solving: the model, or why there is none. */
export function resolveModel({ parameters, model }: StudyDocument): Model | string {
  try {
    return resolveStudy({ format: FORMAT, parameters, model }).options[0].model;
  } catch (error) {
    if (error instanceof StudyError) return error.mistakes[0].message;
    throw error;
  }
}
