import {
  deviceName,
  devicesOf,
  type Equation,
  explainFunction,
  explainSubsystem,
  formatCoverage,
  formatExponent,
  formatLongestInterval,
  notAssessedSentence,
  type SafetyFunctionResult,
  SIL_METHOD_NAMES,
  type SubsystemResult,
  silName,
  silVerdict,
  type Working,
} from "@meantime/solver";
import { type ReactNode, useState } from "react";
import { createPortal } from "react-dom";
import { type Column, Dialog, formatDuration, formatNumber, formatPercent, Notice, Stat, Table } from "../../../ui";
import type { RatePeriod } from "../rate-period";
import styles from "../safety.module.css";

type Part = SafetyFunctionResult | SubsystemResult;

interface Shown {
  whole: SafetyFunctionResult;
  period: RatePeriod;
}

interface Line {
  key: keyof Working | "method";
  title: string;
  /** Undefined where a function has no such figure. */
  text(part: Part, period: RatePeriod): string | undefined;
}

const ofSubsystem =
  (text: (part: SubsystemResult) => string) =>
  (part: Part): string | undefined =>
    "design" in part ? text(part) : undefined;

const methodOf = ({ method = "annex-b" }: Part): string => SIL_METHOD_NAMES[method];

const LINES: Line[] = [
  { key: "method", title: "Method", text: methodOf },
  { key: "pfd", title: "PFDavg", text: ({ pfd }) => formatExponent(pfd) },
  { key: "pfdExact", title: "PFDavg, exact", text: ({ pfdExact }) => formatExponent(pfdExact) },
  { key: "pfh", title: "PFH (/h)", text: ({ pfh }) => formatExponent(pfh) },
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
    title: "Spurious trip rate",
    text: ({ spuriousTripRate }, period) => `${period.write(spuriousTripRate)} ${period.unit}`,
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
function Figure({ whole, period, part = whole, of }: Shown & { part?: Part; of: keyof Working }): ReactNode {
  const [open, setOpen] = useState(false);
  const line = LINES.find(({ key }) => key === of);
  const text = line?.text(part, period);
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
export function Headline({ whole, period }: Shown): ReactNode {
  const low = whole.demand === "low";
  const figure = (key: keyof Working): ReactNode => <Figure whole={whole} period={period} of={key} />;
  return (
    <div className="stack">
      <Notice tone={whole.meetsTarget === null ? "neutral" : whole.meetsTarget ? "good" : "danger"}>
        {silVerdict(whole)}
      </Notice>
      <section className={styles.stats} aria-label="Main figures">
        <Stat label="Reaches" note={whole.target ? `Target SIL ${whole.target}` : undefined}>
          {figure("sil")}
        </Stat>
        <Stat label={low ? "PFDavg" : "PFH (/h)"} note={<>exact {figure(low ? "pfdExact" : "pfhExact")}</>}>
          {figure(low ? "pfd" : "pfh")}
        </Stat>
        {low && (
          <Stat
            label="Risk reduction"
            note={whole.targetRiskReduction ? `Target ${formatNumber(whole.targetRiskReduction)}` : undefined}
          >
            {figure("riskReductionFactor")}
          </Stat>
        )}
        <Stat
          label="Spurious trips"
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

export function SubsystemTable({ whole, period }: Shown): ReactNode {
  const columns: Column<Line>[] = [
    { header: "Figure", value: ({ title }) => title },
    ...[...whole.subsystems, whole].map(
      (part): Column<Line> => ({
        header: "design" in part ? `${part.name} (${part.design.voting})` : "Function",
        numeric: true,
        value: ({ key }) => (key === "method" ? methodOf(part) : (part as SubsystemResult)[key]),
        cell: ({ key }) =>
          key === "method" ? methodOf(part) : <Figure whole={whole} period={period} part={part} of={key} />,
      }),
    ),
  ];
  const rows = LINES.filter(({ key }) => key !== "longestProofTestInterval" || whole.target !== null);
  return <Table label={`Subsystems of ${whole.name}`} titled columns={columns} rows={rows} rowKey={({ key }) => key} />;
}

/** Each device as it was judged, since the weakest decides. */
export function DeviceTable({ whole }: { whole: SafetyFunctionResult }): ReactNode {
  const rows = whole.subsystems.flatMap((part) => devicesOf(part).map((device) => ({ part, ...device })));
  type Row = (typeof rows)[number];
  const fit = (header: string, key: "dangerousUndetected" | "dangerousDetected"): Column<Row> => ({
    header,
    numeric: true,
    value: (row) => row[key] * 1e9,
    cell: (row) => formatNumber(row[key] * 1e9),
  });
  const allowed = ({ part, silByRoute1H, silByRoute2H }: Row): string => {
    const route = part.route ?? whole.route;
    return `${silName(route === "1H" ? silByRoute1H : silByRoute2H)} (${route})`;
  };
  return (
    <Table<Row>
      titled
      label="Devices"
      rows={rows}
      rowKey={({ part, id }) => `${part.id}/${id}`}
      columns={[
        { header: "Device", value: deviceName },
        { header: "Tag", value: ({ tag }) => tag },
        { header: "Type", value: ({ type }) => type },
        fit("λDU (FIT)", "dangerousUndetected"),
        fit("λDD (FIT)", "dangerousDetected"),
        {
          header: "SFF",
          numeric: true,
          value: (row) => row.safeFailureFraction,
          cell: (row) => formatCoverage(row.safeFailureFraction),
        },
        { header: "HFT", numeric: true, value: (row) => row.hardwareFaultTolerance },
        { header: "Architecture allows", value: allowed },
        {
          header: "Capability",
          value: ({ systematicCapability: level }) => (level === null ? "Not stated" : `SC ${level}`),
        },
      ]}
    />
  );
}

export function Caveats({ whole }: { whole: SafetyFunctionResult }): ReactNode {
  return (
    <p className="muted">
      {notAssessedSentence(whole)} {whole.subsystems.some(isSwitched) && UNCONFIRMED}
    </p>
  );
}
