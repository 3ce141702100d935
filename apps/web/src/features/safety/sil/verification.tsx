import {
  type Equation,
  explainFunction,
  explainSubsystem,
  type SafetyFunctionResult,
  type SubsystemResult,
  silName,
  silVerdict,
  type Working,
} from "@meantime/solver";
import { type ReactNode, useState } from "react";
import { type Column, Dialog, formatDuration, formatNumber, formatPercent, Notice, Stat, Table } from "../../../ui";
import { coverageText, exponent } from "../figures";
import styles from "../safety.module.css";
import { SawTooth } from "./saw-tooth";

type Part = SafetyFunctionResult | SubsystemResult;

interface Line {
  key: keyof Working;
  title: string;
  /** Undefined where a function has no such figure. */
  text(part: Part): string | undefined;
}

const ofSubsystem =
  (text: (part: SubsystemResult) => string) =>
  (part: Part): string | undefined =>
    "design" in part ? text(part) : undefined;

function intervalText(hours: Part["longestProofTestInterval"]): string {
  return hours === null ? "None" : hours === "Infinity" ? "Any" : formatDuration(hours);
}

const LINES: Line[] = [
  { key: "pfd", title: "PFDavg, Annex B", text: ({ pfd }) => exponent(pfd) },
  { key: "pfdExact", title: "PFDavg, exact", text: ({ pfdExact }) => exponent(pfdExact) },
  { key: "pfh", title: "PFH (/h), Annex B", text: ({ pfh }) => exponent(pfh) },
  { key: "pfhExact", title: "PFH (/h), exact, with detected failures", text: ({ pfhExact }) => exponent(pfhExact) },
  {
    key: "share",
    title: "Share of the function",
    text: ofSubsystem(({ share }) => (share === null ? "–" : formatPercent(share))),
  },
  {
    key: "riskReductionFactor",
    title: "Risk reduction factor",
    text: ({ riskReductionFactor }) => formatNumber(riskReductionFactor, 3),
  },
  {
    key: "spuriousTripRate",
    title: "Spurious trip rate (/h)",
    text: ({ spuriousTripRate }) => exponent(spuriousTripRate),
  },
  {
    key: "dangerousCoverage",
    title: "Diagnostic coverage (DC)",
    text: ofSubsystem((part) => coverageText(part.dangerousCoverage)),
  },
  {
    key: "safeFailureFraction",
    title: "Safe failure fraction (SFF)",
    text: ofSubsystem((part) => coverageText(part.safeFailureFraction)),
  },
  { key: "silByProbability", title: "SIL by probability", text: ({ silByProbability }) => String(silByProbability) },
  { key: "silByRoute1H", title: "SIL by architecture, Route 1H", text: ({ silByRoute1H }) => String(silByRoute1H) },
  { key: "silByRoute2H", title: "SIL by architecture, Route 2H", text: ({ silByRoute2H }) => String(silByRoute2H) },
  {
    key: "silBySystematicCapability",
    title: "Systematic capability",
    text: (part) => String(part.silBySystematicCapability ?? "Not stated"),
  },
  { key: "sil", title: "SIL", text: ({ sil }) => silName(sil) },
  {
    key: "longestProofTestInterval",
    title: "Longest proof test interval",
    text: (part) => intervalText(part.longestProofTestInterval),
  },
];

const UNCONFIRMED = "The 1oo2D equations are not confirmed against a published table.";

function Equations({ equations }: { equations: Equation[] }): ReactNode {
  return equations.map(({ symbol, formula, numbers, value }) => (
    <dl key={symbol} className={styles.equation}>
      <dt>{symbol}</dt>
      <dd>= {formula}</dd>
      <dd className="muted">= {numbers}</dd>
      <dd>
        = <strong>{value}</strong>
      </dd>
    </dl>
  ));
}

/** One function's result: the answer, the saw-tooth, and every figure, each of which opens to its equation. */
export function Verification({ whole }: { whole: SafetyFunctionResult }): ReactNode {
  const [open, setOpen] = useState<{ line: Line; subsystem?: string }>();
  const workingOf = (part: Part): Working =>
    "design" in part ? explainSubsystem(part, whole) : explainFunction(whole);
  const workings = new Map([whole, ...whole.subsystems].map((part) => [part, workingOf(part)]));
  const figure = (key: Line["key"], part: Part = whole): ReactNode => {
    const line = LINES.find((one) => one.key === key) as Line;
    const text = line.text(part);
    if (text === undefined || !workings.get(part)?.[key]) return text ?? "";
    return (
      <button
        type="button"
        className={styles.figure}
        title="Show the equation"
        onClick={() => setOpen({ line, subsystem: "design" in part ? part.id : undefined })}
      >
        {text}
      </button>
    );
  };
  const low = whole.demand === "low";
  const switched = (part: Part): boolean => "design" in part && part.design.switchover !== null;
  const columns: Column<Line>[] = [
    { header: "Figure", value: ({ title }) => title },
    ...[...whole.subsystems, whole].map(
      (part): Column<Line> => ({
        header: "design" in part ? `${part.name} (${part.design.voting})` : "Function",
        numeric: true,
        value: ({ key }) => (part as SubsystemResult)[key],
        cell: ({ key }) => figure(key, part),
      }),
    ),
  ];
  const shown = whole.subsystems.find(({ id }) => id === open?.subsystem) ?? whole;
  return (
    <>
      <Notice tone={whole.meetsTarget === null ? "neutral" : whole.meetsTarget ? "good" : "danger"}>
        {silVerdict(whole)}
      </Notice>
      {whole.subsystems.some(switched) && <Notice tone="warning">{UNCONFIRMED}</Notice>}
      <section className={styles.stats} aria-label="Main figures">
        <Stat label="Reaches" note={whole.target ? `Target SIL ${whole.target}` : undefined}>
          {figure("sil")}
        </Stat>
        <Stat label={low ? "PFDavg" : "PFH (/h)"} note={<>exact {figure(low ? "pfdExact" : "pfhExact")}</>}>
          {figure(low ? "pfd" : "pfh")}
        </Stat>
        {low && <Stat label="Risk reduction">{figure("riskReductionFactor")}</Stat>}
        <Stat
          label="Spurious trips (/h)"
          note={whole.spuriousTripRate > 0 ? `once in ${formatDuration(1 / whole.spuriousTripRate)}` : undefined}
        >
          {figure("spuriousTripRate")}
        </Stat>
        {whole.target !== null && (
          <Stat
            label="Longest test interval"
            help="The longest proof test interval that meets the target, with all subsystems tested together. A subsystem's own, in the table, leaves the others as they are."
          >
            {figure("longestProofTestInterval")}
          </Stat>
        )}
      </section>
      <SawTooth whole={whole} />
      <Table
        label={`Subsystems of ${whole.name}`}
        columns={columns}
        rows={LINES.filter(({ key }) => key !== "longestProofTestInterval" || whole.target !== null)}
        rowKey={({ key }) => key}
      />
      {open && (
        <Dialog title={`${shown.name}: ${open.line.title}`} wide onClose={() => setOpen(undefined)}>
          {switched(shown) && <Notice tone="warning">{UNCONFIRMED}</Notice>}
          <Equations equations={workings.get(shown)?.[open.line.key] ?? []} />
          <p className="muted small">
            Times are in hours and rates per hour.
            {shown === whole && " Each subsystem's own figure opens in the table."}
          </p>
        </Dialog>
      )}
    </>
  );
}
