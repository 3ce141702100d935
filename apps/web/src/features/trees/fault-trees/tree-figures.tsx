import type { CutSet, FaultTreeResult, Importance, ModuleResult } from "@meantime/solver";
import { type ReactNode, useMemo } from "react";
import { type Entry, nameOf } from "../../../study";
import { type Column, Empty, formatNumber, formatPercent, Notice, plural, Table, useParam } from "../../../ui";
import { CurveChart, numberColumn } from "../figures";
import { entriesOf } from "../raw";
import styles from "../trees.module.css";
import { TreeStats } from "./tree-stats";
import { cutSetKey, eventsOf } from "./use-outline";

const REASONS = {
  size: "its Markov chain would be too large",
  ageing: "a life is not exponential",
  asked: "the run’s settings ask for it",
};

function moduleText({ events, states, histories = 0, reason }: ModuleResult): string {
  const how =
    states === undefined
      ? `was simulated with ${formatNumber(histories, 15)} histories, because ${REASONS[reason ?? "size"]}`
      : `is a Markov chain of ${plural(states, "state")}`;
  return `A dynamic part with ${plural(events.length, "event")} ${how}.`;
}

/** A cut set, or a sequence with its runs of events. */
type Way = CutSet & { runs?: string[][] };

export function TreeFigures({ result, trees }: { result: FaultTreeResult; trees: Entry[] }): ReactNode {
  const { sequences, importance, curve, probability, notes, modules = [], simultaneous } = result;
  const ways: Way[] | undefined = sequences?.map((one) => ({ ...one, events: eventsOf(one) })) ?? result.cutSets;
  const [cut, setCut] = useParam("cut");
  const name = useMemo(() => {
    const events = [
      // The toss of a dependency that may not act goes by its gate’s name.
      ...trees.flatMap((tree) => entriesOf(tree.gates)),
      ...trees.flatMap((tree) => entriesOf(tree.events)),
      ...((result.generated?.events ?? []) as Entry[]),
    ];
    const names = new Map(events.map((event) => [event.id, nameOf(event)]));
    for (const { id, commonCause } of result.importance ?? [])
      if (commonCause)
        names.set(id, `Common cause of ${commonCause.members.map((member) => names.get(member) ?? member).join(", ")}`);
    return (id: string): string => names.get(id) ?? id;
  }, [trees, result]);
  const text = ({ events, runs }: Way): string =>
    (runs?.map((run) => run.map(name).join(" → ")) ?? events.map(name)).join(" + ") || "No event at all";
  const shareOf = (way: Way): number | null =>
    probability && way.probability !== null ? way.probability / probability : null;
  const isLit = ({ events }: CutSet): boolean => cutSetKey(events) === cut;
  const light = (set: CutSet): void => {
    setCut(isLit(set) ? undefined : cutSetKey(set.events));
    if (!isLit(set)) document.querySelector("[role=tree]")?.scrollIntoView({ block: "nearest", behavior: "smooth" });
  };
  const setColumns: Column<Way>[] = [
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
      ...numberColumn("Of the top", shareOf, "They overlap, so these may add up to more than 100%."),
      cell: (set) => (shareOf(set) === null ? "–" : formatPercent(shareOf(set) ?? 0)),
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
      <TreeStats result={result} />
      {notes.map((note) => (
        <Notice key={note} tone={result.method === "bounds" ? "warning" : "neutral"}>
          {note}
        </Notice>
      ))}
      {simultaneous && (
        <Notice tone="warning">
          These can act at one instant, in an order that the tree leaves open:{" "}
          {simultaneous.events.map(name).join(", ")}.
          {simultaneous.range &&
            ` The best order gives ${formatNumber(simultaneous.range.lower)}, and the worst ${formatNumber(simultaneous.range.upper)}.`}
        </Notice>
      )}
      {modules.length > 0 && <p className="muted">{[...new Set(modules.map(moduleText))].slice(0, 5).join(" ")}</p>}
      {result.coherent === false && (
        <Notice>
          This tree has negation. Its probability is exact, but its cut sets leave out the events that must not occur.
        </Notice>
      )}
      {curve && <CurveChart title="Probability over time" curve={curve} />}
      {(importance ?? ways) && (
        <div className="columns">
          {ways && (
            <Table
              titled
              label={
                sequences ? "Likeliest sequences" : probability === null ? "Shortest cut sets" : "Likeliest cut sets"
              }
              columns={probability === null ? setColumns.slice(0, 1) : setColumns}
              rows={ways}
              rowKey={({ events }) => cutSetKey(events)}
              selected={isLit}
              empty={<Empty title={sequences ? "No sequences" : "No cut sets"}>The top event cannot occur.</Empty>}
            />
          )}
          {importance && (
            <Table titled label="Importance" columns={eventColumns} rows={importance} rowKey={({ id }) => id} />
          )}
        </div>
      )}
    </>
  );
}
