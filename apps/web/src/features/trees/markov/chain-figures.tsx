import type { Figure, MarkovChainResult, StateResult } from "@meantime/solver";
import type { ReactNode } from "react";
import { type Entry, nameOf } from "../../../study";
import { type Column, formatDuration, formatNumber, Notice, Stat, Table } from "../../../ui";
import { CurveChart, numberColumn } from "../figures";
import { entriesOf } from "../raw";
import styles from "../trees.module.css";

const time = (hours: Figure): string => (typeof hours === "number" ? formatDuration(hours) : formatNumber(hours));

export function ChainFigures({ chain, result }: { chain: Entry; result: MarkovChainResult }): ReactNode {
  const names = new Map(entriesOf(chain.states).map((state) => [state.id, nameOf(state)]));
  const columns: Column<StateResult>[] = [
    { header: "State", value: ({ id }) => names.get(id) ?? id },
    numberColumn("At the horizon", (state) => state.probability),
    numberColumn("Mean", (state) => state.meanProbability, "The share of the time up to the horizon."),
    numberColumn(
      "Long run",
      (state) => state.steadyProbability,
      "The steady state; with phases, the mean over a cycle.",
    ),
  ];
  return (
    <>
      <div className={styles.stats}>
        <Stat
          label="Mean unavailability"
          note={result.method ? `${formatNumber(result.unavailability)} at the horizon` : "This needs a horizon"}
        >
          {formatNumber(result.meanUnavailability)}
        </Stat>
        <Stat label="In the long run">{formatNumber(result.steadyUnavailability)}</Stat>
        <Stat
          label="Mean time to failure"
          help="From the start to the first down state (MTTF)."
          note={result.meanFrequency !== null && `Fails ${formatNumber(result.meanFrequency)} /h`}
        >
          {time(result.meanTimeToFailure)}
        </Stat>
        {(["safe", "dangerous"] as const).map((effect) => {
          const part = result[effect];
          return (
            part && (
              <Stat key={effect} label={`In ${effect} failure`} note={`First after ${time(part.meanTimeToFailure)}`}>
                {formatNumber(part.meanProbability ?? part.steadyProbability)}
              </Stat>
            )
          );
        })}
      </div>
      {result.notes.map((note) => (
        <Notice key={note} tone="warning">
          {note}
        </Notice>
      ))}
      <div className="columns">
        {result.curve.length > 0 && <CurveChart title="Unavailability over time" curve={result.curve} />}
        <Table titled label="State probabilities" columns={columns} rows={result.states} rowKey={({ id }) => id} />
      </div>
      {result.method && (
        <p className="muted small">
          Solved by {result.method === "implicit" ? "an implicit method" : result.method}, with an error of at most{" "}
          {formatNumber(result.error, 1)} in all the probabilities together.
        </p>
      )}
    </>
  );
}
