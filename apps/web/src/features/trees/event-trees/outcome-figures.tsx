import { HOURS } from "@meantime/model";
import type { EventTreeResult, LossAvoided, OutcomeResult, StudyResult } from "@meantime/solver";
import type { ReactNode } from "react";
import { type Column, formatDuration, formatNumber, Notice, Stat, Table } from "../../../ui";
import { chanceText, numberColumn } from "../figures";
import { below, EVENT_TREES } from "../raw";
import styles from "../trees.module.css";

const yearly = (rate: number | null): number | null => (rate === null ? null : rate * HOURS.year);

export function OutcomeFigures({
  result,
  findings,
}: {
  result: EventTreeResult;
  findings: StudyResult["findings"];
}): ReactNode {
  const columns: Column<OutcomeResult>[] = [
    { header: "Outcome", value: ({ name }) => name },
    {
      ...numberColumn("Probability", (outcome: OutcomeResult) => outcome.probability, "Given the initiating event."),
      cell: (outcome) => chanceText(outcome),
    },
    numberColumn("Times a year", ({ frequency }) => yearly(frequency)),
    numberColumn("Loss a year", ({ lossPerYear }) => lossPerYear),
  ];
  const faults = findings.filter(
    ({ rule, path }) => rule === "outcomes-do-not-add-up" && path === below(EVENT_TREES, result.id, "outcomes"),
  );
  return (
    <>
      {faults.map(({ message }) => (
        <Notice key={message} tone="warning">
          {message}
        </Notice>
      ))}
      {result.frequency !== null && (
        <div className={styles.stats}>
          <Stat label="Expected loss a year">{formatNumber(result.expectedLossPerYear)}</Stat>
          <Stat label="Initiating events a year">{formatNumber(yearly(result.frequency))}</Stat>
        </div>
      )}
      <Table titled label="Outcome frequencies" columns={columns} rows={result.outcomes} rowKey={({ id }) => id} />
    </>
  );
}

export function Losses({ result: { comparison, options } }: { result: StudyResult }): ReactNode {
  if (!comparison.losses || options.length < 2) return null;
  const columns: Column<LossAvoided>[] = [
    { header: "Option", value: ({ id }) => options.find((option) => option.id === id)?.name },
    numberColumn("Loss a year", (loss) => loss.lossPerYear, "Of all the event trees together."),
    numberColumn("Avoided a year", (loss) => loss.avoidedPerYear, "Against the baseline."),
    numberColumn("Extra investment", (loss) => loss.extraInvestment),
    numberColumn(
      "Net over the horizon",
      (loss) => loss.netBenefit,
      "The loss avoided, less the extra investment. Not discounted.",
    ),
    {
      header: "Payback",
      unit: "h",
      numeric: true,
      value: (loss) => loss.paybackHours,
      cell: ({ paybackHours }) => (paybackHours === null ? "–" : formatDuration(paybackHours)),
    },
  ];
  return (
    <Table
      titled
      label="Loss avoided against cost"
      columns={columns}
      rows={comparison.losses}
      rowKey={({ id }) => id}
    />
  );
}
