import { displayOf, type FigureLook, type Finding, ResultNode } from "@meantime/solver";
import { type ReactNode, useMemo, useState } from "react";
import { Loaded } from "../../../api";
import { useProject } from "../../../project";
import {
  EstimateText,
  FigureText,
  isExact,
  isUnderWay,
  type SolvedRun,
  useRunResult,
  useUnits,
} from "../../../results";
import { Checkbox, type Column, Disclosure, Facts, Link, Notice, Table } from "../../../ui";
import { FindingList } from "../parts/finding-list";
import parts from "../parts/parts.module.css";
import type { Difference, Effect } from "./draft-query";
import styles from "./drafts.module.css";

interface Pair {
  before: SolvedRun;
  after: SolvedRun;
}

type When = keyof Pair;

/** False for a change below the digits that are shown. */
function isVisible({ before, after }: Difference): boolean {
  return typeof before !== "number" || typeof after !== "number" || Math.abs(after - before) > 1e-6 * Math.abs(before);
}

type Describe = (row: Difference) => ResultNode | undefined;

/** A difference's place in the result that has it. */
function useDescribe({ before, after }: Pair): Describe {
  const old = useMemo(() => ResultNode.ofStudy(before.result, before.study), [before]);
  const fresh = useMemo(() => ResultNode.ofStudy(after.result, after.study), [after]);
  return (row) => (row.after === null ? old : fresh).at(row.path);
}

function useColumns(pair: Pair, describe: Describe): Column<Difference>[] {
  const units = useUnits(pair.after.result, pair.after.study);
  const lookOf = (row: Difference): FigureLook => {
    const node = describe(row);
    return node?.isFigure() ? node.description : { unit: "number" };
  };
  const exactIn = (when: When, { optionId }: Difference): boolean =>
    isExact(pair[when].result.options.find(({ id }) => id === optionId)?.work);
  const side = (when: When, header: string): Column<Difference> => ({
    header,
    numeric: true,
    cell: (row) => {
      const value = row[when];
      const error = row[`${when}Error`] ?? 0;
      if (typeof value === "boolean") return value ? "yes" : "no";
      if (typeof value !== "number") return value === "Infinity" ? "∞" : "–";
      return <FigureText look={lookOf(row)} estimate={{ value, error }} units={units} exact={exactIn(when, row)} />;
    },
  });
  return [
    { header: "Figure", cell: (row) => describe(row)?.words.slice(1).join(": ") },
    side("before", "Before"),
    side("after", "After"),
    {
      header: "Change",
      numeric: true,
      cell: (row) => {
        const { before, after, beforeError, afterError } = row;
        if (typeof before !== "number" || typeof after !== "number")
          return before === null ? "new" : after === null ? "gone" : "changed";
        const estimate = { value: after - before, error: Math.hypot(beforeError ?? 0, afterError ?? 0) };
        const exact = exactIn("before", row) && exactIn("after", row);
        const { symbol: unit, scale } = displayOf(lookOf(row).unit, units);
        return (
          <>
            <strong>
              <EstimateText
                estimate={estimate}
                exact={exact}
                signed
                scale={scale}
                unit={unit === "%" ? "points" : unit}
              />
            </strong>
            {!row.significant && <div className="muted small">within the error</div>}
          </>
        );
      },
    },
  ];
}

/** Those that the other run lacks, or has for fewer of the options. */
function findingsOnlyIn({ result }: SolvedRun, other: SolvedRun): Finding[] {
  const known = new Map(other.result.findings.map((finding) => [finding.id, finding]));
  const everyOption = result.options.map(({ id }) => id);
  return result.findings.filter(({ id, severity, options = everyOption }) => {
    const twin = known.get(id);
    return !twin || twin.severity !== severity || options.some((option) => twin.options?.includes(option) === false);
  });
}

function Compared({ differences, ...pair }: Pair & { differences: Difference[] }): ReactNode {
  const { before, after } = pair;
  const [all, setAll] = useState(false);
  const describe = useDescribe(pair);
  const columns = useColumns(pair, describe);
  // Whether an option meets a requirement judges it as much as any figure does.
  const isTelling = (node?: ResultNode): boolean => Boolean(node?.applies && (node.isHeadline || node.step === "met"));
  const ofOptions = differences.filter(({ optionId }) => optionId !== null);
  const headlines = ofOptions.filter((row) => isVisible(row) && isTelling(describe(row)));
  const shown = all || headlines.length === 0 ? ofOptions : headlines;
  const names = new Map([...before.result.options, ...after.result.options].map(({ id, name }) => [id, name]));
  const was = before.result.comparison;
  const now = after.result.comparison;
  const bestName = (id: string | null): string => (id === null ? "none" : (names.get(id) ?? id));
  const ruledOut = after.result.options.filter(
    ({ id, feasible }) => !feasible && before.result.options.some((old) => old.id === id && old.feasible),
  );
  const findings = [
    ["Findings that are new, or hold for more options", findingsOnlyIn(after, before)],
    ["Findings that are gone, or hold for fewer options", findingsOnlyIn(before, after)],
  ] as const;
  return (
    <>
      {was.best !== now.best && (
        <Notice tone="warning">
          <strong>The best option changes</strong> from {bestName(was.best)} to {bestName(now.best)}.
        </Notice>
      )}
      {ruledOut.length > 0 && (
        <Notice tone="warning">
          <strong>No longer feasible:</strong> {ruledOut.map(({ name }) => name).join(", ")}.
        </Notice>
      )}
      <Facts
        facts={
          was.verdict === now.verdict
            ? [["Before and after", now.verdict]]
            : [
                ["Before", was.verdict],
                ["After", now.verdict],
              ]
        }
      />
      {findings.map(
        ([title, list]) =>
          list.length > 0 && (
            <div key={title} className="stack-tight">
              <h3>{title}</h3>
              <FindingList findings={list} />
            </div>
          ),
      )}
      {ofOptions.length === 0 && <p className="muted">No figure of any option changes.</p>}
      {[...names].map(([id, name]) => {
        const rows = shown.filter(({ optionId }) => optionId === id);
        return (
          rows.length > 0 && (
            <Disclosure key={id} title={name} open={names.size <= 2 || [was.best, now.best, now.baseline].includes(id)}>
              <div className={`${styles.figures} ${parts.wrappingNumbers}`}>
                <Table
                  label={`Effect on ${name}`}
                  columns={columns}
                  rows={rows}
                  rowKey={({ path }) => path}
                  exportable={false}
                />
              </div>
            </Disclosure>
          )
        );
      })}
      {headlines.length > 0 && ofOptions.length > headlines.length && (
        <Checkbox
          label={`Show all ${ofOptions.length.toLocaleString("en")} figures that differ`}
          checked={all}
          onValue={setAll}
        />
      )}
    </>
  );
}

/** A draft's base and head, solved with the same settings and seed. */
export function DraftEffect({ effect }: { effect: Effect }): ReactNode {
  const { runHref } = useProject();
  const { differences } = effect;
  const before = useRunResult(differences ? effect.before.id : undefined);
  const after = useRunResult(differences ? effect.after.id : undefined);
  const link = (when: When): ReactNode => <Link href={runHref(effect[when].id)}>run {effect[when].number}</Link>;
  const stopped = (["before", "after"] as const).find(
    (when) => effect[when].status !== "SUCCEEDED" && !isUnderWay(effect[when].status),
  );
  if (stopped)
    return (
      <Notice tone="danger">
        There is no result {stopped} the change, from {link(stopped)}. {effect[stopped].failure ?? "It was cancelled."}
      </Notice>
    );
  return (
    <>
      {differences ? (
        <Loaded result={before}>
          {(was) => (
            <Loaded result={after}>{(now) => <Compared before={was} after={now} differences={differences} />}</Loaded>
          )}
        </Loaded>
      ) : (
        <progress aria-label="Solving the study before and after" />
      )}
      <p className="muted small">
        Before is {link("before")} and after is {link("after")}, with the same settings and seed.
      </p>
    </>
  );
}
