import type { CutSet, FaultTreeResult, Importance } from "@meantime/solver";
import { type ReactNode, useMemo } from "react";
import { type Entry, nameOf } from "../../../study";
import { type Column, Empty, formatNumber, formatPercent, Notice, Stat, Table, useParam } from "../../../ui";
import { CurveChart, chanceText, numberColumn } from "../figures";
import { entriesOf } from "../raw";
import styles from "../trees.module.css";
import { cutSetKey } from "./use-outline";

function Stats({ result }: { result: FaultTreeResult }): ReactNode {
  const { meanProbability, frequency, meanFrequency, cutSetCount, cutSetsByOrder, uncertainty, curve } = result;
  return (
    <div className={styles.stats}>
      <Stat
        label={curve ? "Probability at the horizon" : "Probability"}
        note={result.method === "exact" ? "Exact" : "Not exact"}
      >
        {chanceText(result)}
      </Stat>
      {meanProbability !== undefined && <Stat label="Mean over the horizon">{formatNumber(meanProbability)}</Stat>}
      {frequency != null && (
        <Stat
          label="Failure frequency"
          help="How often the top event comes about, at the horizon."
          note={meanFrequency != null && `Mean ${formatNumber(meanFrequency)} /h`}
        >
          {formatNumber(frequency)} /h
        </Stat>
      )}
      {cutSetCount != null && (
        <Stat
          label="Minimal cut sets"
          help="The least sets of events that bring the top about."
          note={`${formatNumber(cutSetsByOrder?.[0], 15)} of one event, ${formatNumber(cutSetsByOrder?.[1], 15)} of two`}
        >
          {formatNumber(cutSetCount, 15)}
        </Stat>
      )}
      {uncertainty && (
        <Stat
          label="Uncertainty, 5% to 95%"
          help={`From ${uncertainty.samples} draws of: ${uncertainty.parameters.join(", ")}.`}
          note={`Mean ${formatNumber(uncertainty.mean.value, 3)}${uncertainty.rejected > 0 ? `; ${uncertainty.rejected} impossible draws left out` : ""}`}
        >
          {formatNumber(uncertainty.p05, 3)} to {formatNumber(uncertainty.p95, 3)}
        </Stat>
      )}
    </div>
  );
}

export function TreeFigures({ result, trees }: { result: FaultTreeResult; trees: Entry[] }): ReactNode {
  const { cutSets, importance, curve, probability, notes } = result;
  const [cut, setCut] = useParam("cut");
  const name = useMemo(() => {
    const events = [
      ...trees.flatMap((tree) => entriesOf(tree.events)),
      ...((result.generated?.events ?? []) as Entry[]),
    ];
    const names = new Map(events.map((event) => [event.id, nameOf(event)]));
    for (const { id, commonCause } of result.importance ?? [])
      if (commonCause)
        names.set(id, `Common cause of ${commonCause.members.map((member) => names.get(member) ?? member).join(", ")}`);
    return (id: string): string => names.get(id) ?? id;
  }, [trees, result]);
  const text = ({ events }: CutSet): string => events.map(name).join(" + ") || "No event at all";
  const isLit = ({ events }: CutSet): boolean => cutSetKey(events) === cut;
  const light = (set: CutSet): void => {
    setCut(isLit(set) ? undefined : cutSetKey(set.events));
    if (!isLit(set)) document.querySelector("[role=tree]")?.scrollIntoView({ block: "nearest", behavior: "smooth" });
  };
  const setColumns: Column<CutSet>[] = [
    {
      header: "Events",
      value: text,
      cell: (set) => (
        <button
          type="button"
          className={styles.link}
          aria-pressed={isLit(set)}
          title="Light it up in the tree"
          onClick={() => light(set)}
        >
          {text(set)}
        </button>
      ),
    },
    numberColumn("Probability", (set) => set.probability),
    {
      ...numberColumn(
        "Of the top",
        (set: CutSet) => (probability ? set.probability / probability : null),
        "Cut sets overlap, so these may add up to more than 100%.",
      ),
      cell: (set) => (probability ? formatPercent(set.probability / probability) : "–"),
    },
  ];
  const eventColumns: Column<Importance>[] = [
    { header: "Event", value: ({ id }) => name(id) },
    numberColumn(
      "Fussell-Vesely",
      (event) => event.fussellVesely,
      "The share of the top’s probability that goes if this event cannot happen.",
    ),
    numberColumn("Birnbaum", (event) => event.birnbaum, "How much the top’s probability moves with this event’s."),
    numberColumn(
      "RAW",
      (event) => event.raw,
      "Risk achievement worth: the factor by which the top grows once this event has occurred.",
    ),
    numberColumn(
      "RRW",
      (event) => event.rrw,
      "Risk reduction worth: the factor by which the top falls if this event cannot happen.",
    ),
    { ...numberColumn("Probability", (event: Importance) => event.probability), hidden: "export" },
    { ...numberColumn("Diagnosis", (event: Importance) => event.diagnosis), hidden: "export" },
  ];
  return (
    <>
      <Stats result={result} />
      {notes.map((note) => (
        <Notice key={note} tone={result.method === "exact" ? "neutral" : "warning"}>
          {note}
        </Notice>
      ))}
      {result.coherent === false && (
        <Notice>
          This tree has negation. Its probability is exact, but its cut sets leave out the events that must not occur.
        </Notice>
      )}
      {curve && <CurveChart title="Probability over time" curve={curve} />}
      {importance && (
        <div className="columns">
          {cutSets && (
            <Table
              titled
              label="Likeliest cut sets"
              columns={setColumns}
              rows={cutSets}
              rowKey={({ events }) => cutSetKey(events)}
              selected={isLit}
              empty={<Empty title="No cut sets">The top event cannot occur.</Empty>}
            />
          )}
          <Table titled label="Importance" columns={eventColumns} rows={importance} rowKey={({ id }) => id} />
        </div>
      )}
    </>
  );
}
