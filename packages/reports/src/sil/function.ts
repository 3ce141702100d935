import { capitalise, devicePlaces, type Hazard, type Model, type SafetyFunction } from "@meantime/model";
import {
  demandsOn,
  explainFunction,
  explainSubsystem,
  formatDuration,
  formatExponent,
  formatLongestInterval,
  formatNumber,
  notAssessedSentence,
  type OptionResult,
  type SafetyFunctionResult,
  SIL_METHOD_NAMES,
  silName,
  silVerdict,
} from "@meantime/solver";
import { MUTED, type Report } from "../pdf/writer";
import { describeDevices, describeSubsystems, type Inputs } from "./devices";
import { drawArchitecture, drawingHeight } from "./drawing";
import { describeHazard } from "./hazard";
import { sawTooth } from "./saw-tooth";
import { columns, rateWriter, subheading, targetWords } from "./words";

const SYMBOLS =
  "PSC and PTC are the coverages of the partial test and of the proof test. λU and λI are a channel's undetected rate and its whole dangerous rate, without the common cause. w2 and w3 are the mean waits of a first and a second undetected failure, and tCE and tGE the equivalent down times of a channel and of the vote.";

/** Those that name it as a barrier, of their own or of their event tree, or as a link. */
export function hazardsOf(id: string, model: Model, { hazards = [] }: OptionResult): Hazard[] {
  return model.hazards.filter(
    (hazard) =>
      hazard.safetyFunctions.includes(id) ||
      hazard.barriers.some(({ safetyFunction }) => safetyFunction === id) ||
      hazards.find((one) => one.id === hazard.id)?.layers?.some((layer) => layer.id === id),
  );
}

function demandWords(entry: SafetyFunction, model: Model, option: OptionResult): string {
  const rate = rateWriter(true);
  const { least, most } = demandsOn(entry.id, model, option);
  const derived =
    least > 0 && least < most * (1 - 1e-9)
      ? `${rate(most)} if it acts before the other layers, ${rate(least)} if after them`
      : most > 0 && rate(most);
  const words = [
    entry.demandRate !== undefined && `${rate(entry.demandRate)} as stated`,
    derived && `from its hazards' causes, ${derived}`,
  ];
  const text = words.filter(Boolean).join("; ") || "Not stated";
  return capitalise(text);
}

function describeResult(report: Report, whole: SafetyFunctionResult): void {
  const low = whole.demand === "low";
  const capability = whole.silBySystematicCapability;
  const trips = whole.spuriousTripRate;
  const facts: [string, string | false][] = [
    low
      ? [
          "PFDavg",
          `${formatExponent(whole.pfd)} (${SIL_METHOD_NAMES[whole.method ?? "annex-b"]}); exact, ${formatExponent(whole.pfdExact)}`,
        ]
      : [
          "PFH",
          `${formatExponent(whole.pfh)} /h (${SIL_METHOD_NAMES[whole.method ?? "annex-b"]}); exact and with detected failures, ${formatExponent(whole.pfhExact)} /h`,
        ],
    ["Risk reduction", low && formatNumber(Number(whole.riskReductionFactor), 3)],
    [
      "SIL",
      `${silName(whole.sil)}, the lowest of: ${silName(whole.silByProbability)} by probability, ${silName(whole.silByArchitecture)} by architecture, ${capability === null ? "systematic capability not stated" : `SIL ${capability} by the systematic capabilities that are stated`}`,
    ],
    ["Spurious trips", `${rateWriter(low)(trips)}${trips > 0 ? `, or once in ${formatDuration(1 / trips)}` : ""}`],
    [
      "Longest test interval",
      whole.target !== null &&
        `${formatLongestInterval(whole.longestProofTestInterval)}, with all subsystems tested together`,
    ],
  ];
  subheading(report, "Result", 90);
  report.facts(facts.flatMap(([label, value]): [string, string][] => (value ? [[label, value]] : [])));
}

function describeEquations(report: Report, whole: SafetyFunctionResult): void {
  const key = whole.demand === "low" ? "pfd" : "pfh";
  const parts = whole.subsystems.map((part) => ({
    title: `${part.name}, ${part.design.voting}`,
    remark: [
      part.design.onDetection === "trip" && "A detected failure trips, so λDD counts as 0.",
      part.design.switchover !== null && "The equations of 1oo2D are not confirmed against a published table.",
    ].find(Boolean),
    equations: explainSubsystem(part, whole)[key] ?? [],
  }));
  subheading(report, "Equations, with times in hours and rates per hour", 150);
  report.paragraph(SYMBOLS, { size: 8, colour: MUTED });
  for (const { title, remark, equations } of [
    ...parts,
    { title: "The function", remark: undefined, equations: explainFunction(whole)[key] ?? [] },
  ]) {
    report.makeRoom(Math.min(300, 40 + 24 * equations.length));
    report.paragraph(remark ? `${title}. ${remark}` : title, { size: 8.5, colour: MUTED });
    report.table(
      columns({ Symbol: 0.75, Formula: 3, "With the numbers": 3.4, "Value>": 1.15 }),
      equations.map(({ symbol, formula, numbers, value }) => [symbol, formula, numbers, value]),
    );
  }
}

/** What the author wrote about its subsystems and devices. */
function notesOf(entry: SafetyFunction, { items }: Model): string[] {
  const noted = entry.subsystems.flatMap((subsystem) => [
    subsystem,
    ...(subsystem.channels ?? []),
    ...devicePlaces(subsystem)
      .flat()
      .flatMap(({ device }) => [device, ...items.filter(({ id }) => id === device.item)]),
  ]);
  return [...new Set(noted)].flatMap(({ id, name = id, notes }) => (notes ? `${name}: ${notes}` : []));
}

/** One function's chapter, in the order in which an assessor checks it. */
export function describeFunction(
  report: Report,
  title: string,
  whole: SafetyFunctionResult,
  inputs: Inputs,
  option: OptionResult,
): void {
  const { model } = inputs;
  const entry = model.safetyFunctions.find(({ id }) => id === whole.id) as SafetyFunction;
  const hazards = hazardsOf(whole.id, model, option);
  report.pdf.addPage();
  report.heading(title);
  report.paragraph(silVerdict(whole), { bold: true });
  report.paragraph(notAssessedSentence(whole), { size: 9 });
  if (entry.notes) report.paragraph(entry.notes, { size: 9 });
  subheading(report, "Requirements");
  report.facts([
    ["Hazard", hazards.map(({ id, name }) => name ?? id).join("; ") || "None is linked to it"],
    ["Safe state", entry.safeState ?? "Not stated"],
    ["Mode", whole.demand === "low" ? "Low demand, judged by PFDavg" : "High or continuous demand, judged by PFH"],
    ["Demand rate", demandWords(entry, model, option)],
    ["Target", targetWords(whole)],
  ]);
  for (const hazard of hazards) describeHazard(report, hazard, model, option);
  subheading(report, "Architecture", drawingHeight(report, whole));
  drawArchitecture(report, whole);
  describeDevices(report, whole, inputs);
  describeSubsystems(report, whole);
  const notes = notesOf(entry, model);
  if (notes.length > 0) subheading(report, "Notes", 24);
  for (const note of notes) report.bullet(note);
  describeResult(report, whole);
  sawTooth(report, whole);
  describeEquations(report, whole);
}
