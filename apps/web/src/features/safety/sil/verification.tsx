import {
  type Equation,
  explainFunction,
  explainSubsystem,
  formatCoverage,
  formatExponent,
  formatLongestInterval,
  type SafetyFunctionResult,
  type SubsystemResult,
  silName,
  silVerdict,
  type Working,
} from "@meantime/solver";
import { type ReactNode, useState } from "react";
import { createPortal } from "react-dom";
import { type Column, Dialog, formatDuration, formatNumber, formatPercent, Notice, Stat, Table } from "../../../ui";
import styles from "../safety.module.css";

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

const LINES: Line[] = [
  { key: "pfd", title: "PFDavg, Annex B", text: ({ pfd }) => formatExponent(pfd) },
  { key: "pfdExact", title: "PFDavg, exact", text: ({ pfdExact }) => formatExponent(pfdExact) },
  { key: "pfh", title: "PFH (/h), Annex B", text: ({ pfh }) => formatExponent(pfh) },
  {
    key: "pfhExact",
    title: "PFH (/h), exact, with detected failures",
    text: ({ pfhExact }) => formatExponent(pfhExact),
  },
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
    text: ({ spuriousTripRate }) => formatExponent(spuriousTripRate),
  },
  {
    key: "dangerousCoverage",
    title: "Diagnostic coverage (DC)",
    text: ofSubsystem((part) => formatCoverage(part.dangerousCoverage)),
  },
  {
    key: "safeFailureFraction",
    title: "Safe failure fraction (SFF)",
    text: ofSubsystem((part) => formatCoverage(part.safeFailureFraction)),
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
    text: (part) => formatLongestInterval(part.longestProofTestInterval),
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

const isSwitched = (part: Part): boolean => "design" in part && part.design.switchover !== null;

/** A figure that opens to its equation. */
function Figure({ whole, part = whole, of }: { whole: SafetyFunctionResult; part?: Part; of: Line["key"] }): ReactNode {
  const [open, setOpen] = useState(false);
  const line = LINES.find(({ key }) => key === of);
  const text = line?.text(part);
  // A subsystem's systematic capability is stated, not computed.
  if (text === undefined || ("design" in part && of === "silBySystematicCapability")) return text;
  return (
    <>
      <button type="button" className={styles.figure} title="Show the equation" onClick={() => setOpen(true)}>
        {text}
      </button>
      {open &&
        createPortal(
          <Dialog title={`${part.name}: ${line?.title}`} wide onClose={() => setOpen(false)}>
            {isSwitched(part) && <Notice tone="warning">{UNCONFIRMED}</Notice>}
            <Equations
              equations={("design" in part ? explainSubsystem(part, whole) : explainFunction(whole))[of] ?? []}
            />
            <p className="muted small">
              Times are in hours and rates per hour.
              {part === whole && " Each subsystem's own figure opens in the table."}
            </p>
          </Dialog>,
          document.body,
        )}
    </>
  );
}

/** The answer in a sentence, and the figures that it rests on. */
export function Headline({ whole }: { whole: SafetyFunctionResult }): ReactNode {
  const low = whole.demand === "low";
  const figure = (key: Line["key"]): ReactNode => <Figure whole={whole} of={key} />;
  return (
    <div className="stack">
      <Notice tone={whole.meetsTarget === null ? "neutral" : whole.meetsTarget ? "good" : "danger"}>
        {silVerdict(whole)}
      </Notice>
      {whole.subsystems.some(isSwitched) && <Notice tone="warning">{UNCONFIRMED}</Notice>}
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
    </div>
  );
}

export function SubsystemTable({ whole }: { whole: SafetyFunctionResult }): ReactNode {
  const columns: Column<Line>[] = [
    { header: "Figure", value: ({ title }) => title },
    ...[...whole.subsystems, whole].map(
      (part): Column<Line> => ({
        header: "design" in part ? `${part.name} (${part.design.voting})` : "Function",
        numeric: true,
        value: ({ key }) => (part as SubsystemResult)[key],
        cell: ({ key }) => <Figure whole={whole} part={part} of={key} />,
      }),
    ),
  ];
  const rows = LINES.filter(({ key }) => key !== "longestProofTestInterval" || whole.target !== null);
  return <Table label={`Subsystems of ${whole.name}`} columns={columns} rows={rows} rowKey={({ key }) => key} />;
}
