import { setImmediate } from "node:timers/promises";
import { type Column, MUTED, Report } from "@meantime/reports/pdf";
import {
  explainSubsystem,
  formatCoverage,
  formatDuration,
  formatExponent,
  formatLongestInterval,
  formatNumber,
  type SafetyFunctionResult,
  type SubsystemResult,
  silName,
  silVerdict,
} from "@meantime/solver";
import type { Services } from "../../core/services";
import type { Chosen } from "./chosen";
import { judge, standingWaivers } from "./findings";
import { sawTooth } from "./sil-chart";

/** Past this many functions, the rest are in the summary alone. */
const MOST_DETAILED = 250;
const COLUMNS_A_TABLE = 4;

const columns = (widths: Record<string, number>): Column[] =>
  Object.entries(widths).map(([title, width]) => ({ title, width }));
const percent = (share: number | null): string => (share === null ? "–" : `${formatNumber(100 * share)}%`);
const fit = (rate: number): string => formatNumber(rate * 1e9);

const ROWS: [string, (part: SubsystemResult) => string][] = [
  ["Vote, type", ({ design }) => `${design.voting}, ${design.type}`],
  [
    "λDU, λDD of a channel (FIT)",
    ({ design }) => `${fit(design.dangerousUndetected)}; ${fit(design.dangerousDetected)}`,
  ],
  ["λSU, λSD (FIT)", ({ design }) => `${fit(design.safeUndetected)}; ${fit(design.safeDetected)}`],
  ["β, βD", ({ design }) => `${percent(design.beta)}; ${percent(design.betaDetected)}`],
  ["MTTR, MRT", ({ design }) => `${formatNumber(design.repairTime)} h; ${formatNumber(design.testRepairTime)} h`],
  [
    "Proof test, coverage",
    ({ design }) => `${formatDuration(design.proofTestInterval)}; ${percent(design.proofTestCoverage)}`,
  ],
  ["Overhaul", ({ design }) => (design.overhaulInterval === null ? "–" : formatDuration(design.overhaulInterval))],
  [
    "DC, SFF, HFT",
    (part) =>
      `${formatCoverage(part.dangerousCoverage)}; ${formatCoverage(part.safeFailureFraction)}; ${part.hardwareFaultTolerance}`,
  ],
  ["PFDavg: Annex B, exact", ({ pfd, pfdExact }) => `${formatExponent(pfd)}; ${formatExponent(pfdExact)}`],
  ["PFH: Annex B, exact (/h)", ({ pfh, pfhExact }) => `${formatExponent(pfh)}; ${formatExponent(pfhExact)}`],
  ["Share of the function", ({ share }) => percent(share)],
  ["SIL by Route 1H, 2H", (part) => `${part.silByRoute1H}; ${part.silByRoute2H}`],
  ["Systematic capability", ({ silBySystematicCapability }) => String(silBySystematicCapability ?? "not stated")],
  ["Longest proof test interval", ({ longestProofTestInterval }) => formatLongestInterval(longestProofTestInterval)],
];

function detail(report: Report, whole: SafetyFunctionResult): void {
  const { subsystems, demand, riskReductionFactor } = whole;
  report.heading(whole.name);
  report.paragraph(silVerdict(whole));
  report.facts([
    ["Demand", demand === "low" ? "Low: judged by PFDavg" : "High or continuous: judged by PFH"],
    ["PFDavg", `${formatExponent(whole.pfd)} by Annex B; ${formatExponent(whole.pfdExact)} exact`],
    [
      "PFH",
      `${formatExponent(whole.pfh)} /h by Annex B; ${formatExponent(whole.pfhExact)} /h exact, counting detected failures`,
    ],
    ["Risk reduction factor", formatNumber(Number(riskReductionFactor), 3)],
    ["Spurious trip rate", `${formatExponent(whole.spuriousTripRate)} /h`],
    [
      "SIL",
      `${whole.silByProbability} by probability; ${whole.silByArchitecture} by architecture (Route ${whole.route}); systematic capability ${whole.silBySystematicCapability ?? "not stated"}`,
    ],
    [
      "Longest test interval",
      `${formatLongestInterval(whole.longestProofTestInterval)}, with all subsystems tested together`,
    ],
  ]);
  sawTooth(report, whole);
  for (let first = 0; first < subsystems.length; first += COLUMNS_A_TABLE) {
    const parts = subsystems.slice(first, first + COLUMNS_A_TABLE);
    report.makeRoom(260);
    report.table(
      [{ title: "Subsystem", width: 1.15 }, ...parts.map(({ name }) => ({ title: name, width: 1 }))],
      ROWS.map(([title, cell]) => [title, ...parts.map(cell)]),
    );
  }
  for (const part of subsystems) {
    const unconfirmed =
      part.design.switchover === null ? "" : ". These equations are not confirmed against a published table";
    report.makeRoom(70);
    report.paragraph(`${part.name}, ${part.design.voting}${unconfirmed}`, { size: 9, bold: true });
    for (const { symbol, formula, numbers, value } of explainSubsystem(part, whole)[demand === "low" ? "pfd" : "pfh"] ??
      [])
      report.paragraph(`${symbol} = ${formula} = ${numbers} = ${value}`, { size: 8 });
  }
}

const METHOD = [
  "The SIL is the lowest of three: the band of the PFDavg or PFH by the equations of IEC 61508-6 Annex B, the architectural limit, and the systematic capability where it is stated. Subsystems add.",
  "The exact figures are time averages of a Markov model of each channel in the periodic regime, with channels tested together and the common cause as an independent event. Both methods assume constant failure rates. The Annex B PFH assumes that a detected failure of the last working channel trips the plant.",
  "This report is a calculation from the stated inputs. It is not a certificate, and it does not assess those inputs or the development process.",
];

export async function silReport({ db }: Services, { run, revision, result, option }: Chosen): Promise<Buffer> {
  const report = new Report(`SIL verification: ${result.name}`, `${result.name}, run ${run.number}, ${option.name}`);
  const functions = option.safetyFunctions ?? [];
  report.facts([
    ["Option", option.feasible ? option.name : `${option.name}, which is infeasible. ${option.violations.join(" ")}`],
    [
      "Run",
      `${run.number}, of version ${revision.number}${run.onMain ? "" : " of a draft"}, on ${run.createdAt.toISOString().slice(0, 10)}, by solver ${run.solverVersion}`,
    ],
    ["Hash of the inputs", run.inputHash],
    ["Hash of the result", run.resultHash ?? ""],
  ]);
  report.heading("Summary");
  if (functions.length === 0) report.paragraph("This option has no safety functions.");
  else {
    report.table(
      columns({ Function: 2.4, "PFDavg or PFH": 1.3, Reaches: 0.8, Target: 1.4, "Limited by": 1.8 }),
      functions.map(({ name, demand, pfd, pfh, sil, target, meetsTarget, limitedBy }) => [
        name,
        demand === "low" ? formatExponent(pfd) : `${formatExponent(pfh)} /h`,
        silName(sil),
        target === null ? "none" : `${silName(target)}: ${meetsTarget ? "met" : "MISSED"}`,
        limitedBy.join(", ").replace("-", " ") || "–",
      ]),
      functions.length,
    );
  }

  const findings = judge(result.findings, await standingWaivers(db, run.projectId)).filter(
    ({ options }) => options?.includes(option.id) ?? true,
  );
  const approvers = await db.user.findMany({
    where: { id: { in: findings.flatMap(({ waiver }) => waiver?.waivedById ?? []) } },
  });
  report.heading("Findings");
  if (findings.length === 0) report.paragraph("The audit has no findings for this option.");
  else {
    report.table(
      columns({ Severity: 0.7, Finding: 4.4, Status: 2 }),
      findings.map(({ severity, message, instances, instanceCount, id, waiver, lapsedWaiver }) => [
        severity,
        // Where the options differ, this one's own figures.
        (instanceCount &&
          !id.endsWith(":*") &&
          instances?.find(({ options }) => options?.includes(option.id))?.message) ||
          message,
        waiver
          ? `Waived by ${approvers.find((user) => user.id === waiver.waivedById)?.name} on ${waiver.createdAt.toISOString().slice(0, 10)}: ${waiver.reason}`
          : `Open${lapsedWaiver ? "; its waiver has lapsed" : ""}`,
      ]),
    );
  }
  for (const whole of functions.slice(0, MOST_DETAILED)) {
    detail(report, whole);
    // Lets other requests through while a long report is drawn.
    await setImmediate();
  }
  if (functions.length > MOST_DETAILED)
    report.paragraph(`The other ${functions.length - MOST_DETAILED} functions are in the summary only.`, {
      colour: MUTED,
    });
  report.heading("Method and limits");
  for (const paragraph of METHOD) report.paragraph(paragraph);
  return report.finish();
}
