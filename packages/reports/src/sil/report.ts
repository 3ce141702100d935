import { setImmediate } from "node:timers/promises";
import { isWithin, optionDocument, parameterUses, resolveStudy } from "@meantime/model";
import { type Finding, formatDuration, formatNumber, type SafetyFunctionResult, silName } from "@meantime/solver";
import { MUTED, Report } from "../pdf/writer";
import type { Inputs } from "./devices";
import { describeFunction, hazardsOf } from "./function";
import type { SafetySource, Signature } from "./source";
import { columns, measureWords, targetWords } from "./words";

/** Past this many functions, the rest are in the summary alone. */
const MOST_DETAILED = 250;

/** A second line that shows nothing. */
const ROOM_TO_SIGN = "\n\u200b";

const STANDARDS: [string, string][] = [
  [
    "Equations",
    "IEC 61508-6:2010 Annex B, extended to any MooN vote and to partial tests. Where its derivation does not extend (unlike channels, redundant elements, staggered tests, bypasses), the exact value is used and marked so.",
  ],
  [
    "Architecture",
    "IEC 61508-2:2010, Route 1H or 2H as stated for each subsystem. Each device is judged by itself, and the weakest decides.",
  ],
  [
    "SIL bands",
    "IEC 61508-1:2010. A required risk reduction above 10 calls for SIL 1, above 100 for SIL 2, and so on.",
  ],
  [
    "Hazards",
    "Layer-of-protection analysis as in IEC 61511-3:2016, with the mean over time of the layers' joint probability.",
  ],
  ["Texts used", "The equations and tables were taken from secondary sources, and not from the standards' own text."],
];

const ASSUMPTIONS = [
  "Failure rates are constant, which holds only within each device's useful life.",
  "Tests are made on time, and the tests of all subsystems and functions fall together wherever their intervals allow. A test finds its stated share of the undetected failures and causes none. An overhaul finds the rest.",
  "Each channel has its own repairer. While it is repaired or bypassed, it cannot act. Channels are bypassed one at a time.",
  "Common cause follows the β-factor model, with one β for every vote. Subsystems are otherwise independent.",
  "Where nothing is stated for a detected failure, it is dangerous until repaired in the PFDavg, and trips the plant in the PFH.",
  "The exact figures are time averages of a Markov model of each device, in the periodic regime.",
];

const NOT_ASSESSED =
  "Each SIL here is a calculation of random hardware failures from the stated inputs, and no certificate. It does not assess those inputs, the evidence for a systematic capability or for Route 2H, application software, response time, or the management of the safety life cycle.";

function inputsOf({ study, option }: SafetySource): Inputs {
  const { format, parameters: listed, model: written } = optionDocument(study, option.id);
  const document = { format, parameters: listed, model: written };
  const { model, parameters } = resolveStudy(document).options[0];
  const uses = parameterUses(document);
  return { model, parameters: parameters.map((parameter) => ({ ...parameter, uses: uses.get(parameter.id) ?? [] })) };
}

function summary(report: Report, functions: SafetyFunctionResult[], { option }: SafetySource, { model }: Inputs): void {
  report.heading("Summary");
  if (functions.length === 0) {
    report.paragraph("This option has no safety functions.");
    return;
  }
  const hazardWords = ({ id }: SafetyFunctionResult): string =>
    hazardsOf(id, model, option)
      .flatMap((hazard) => option.hazards?.filter((one) => one.id === hazard.id) ?? [])
      .map(
        ({ name, meetsTolerableRate: met }) => `${name}${met === null ? "" : met ? ": tolerable" : ": NOT TOLERABLE"}`,
      )
      .join("\n");
  report.table(
    columns({ Function: 1.8, Result: 1.45, Reaches: 0.85, Target: 1.6, Verdict: 0.8, Hazard: 2.1 }),
    functions.map((whole) => [
      whole.name,
      measureWords(whole),
      silName(whole.sil),
      targetWords(whole),
      whole.meetsTarget === null ? "–" : whole.meetsTarget ? "Met" : "MISSED",
      hazardWords(whole) || "–",
    ]),
    functions.length,
  );
  report.paragraph(NOT_ASSESSED, { size: 9 });
}

function signOff(report: Report, { signOff: given = {} }: SafetySource): void {
  const lines = (role: string, signatures: Signature[] = []): string[][] =>
    (signatures.length > 0 ? signatures : [{}]).map(({ name = "", date = "", basis = "Not recorded" }) => [
      role,
      `${name}${ROOM_TO_SIGN}`,
      date,
      basis,
      "",
    ]);
  report.heading("Sign-off", 130);
  report.table(columns({ Role: 1, Name: 1.7, Date: 0.95, Record: 2.6, Signature: 1.8 }), [
    ...lines("Written by", given.written),
    ...lines("Checked by", given.checked),
    ...lines("Approved by", given.approved),
  ]);
}

function findings(report: Report, { result, option, waiverOf }: SafetySource): void {
  const holds = ({ options }: Pick<Finding, "options">): boolean => options?.includes(option.id) ?? true;
  // Where the options differ, this one's own figures.
  const messageOf = ({ id, message, instances }: Finding): string =>
    (!id.endsWith(":*") && instances?.find(holds)?.message) || message;
  const found = result.findings.filter(holds);
  report.heading("Findings and waivers");
  if (found.length === 0)
    report.paragraph("The audit has no findings for this option. It finds slips of known kinds only.", { size: 9 });
  else {
    const severities = { error: "Error", warning: "Warning", note: "Note" };
    report.table(
      columns({ Severity: 0.75, Finding: 4.6, Status: 1.9 }),
      found.map((finding) => [
        severities[finding.severity],
        `${finding.title}. ${messageOf(finding)}`,
        waiverOf?.(finding) ?? "Open",
      ]),
      found.length,
    );
  }
}

/** Those that the functions, the hazards or the items rest on, apart from the devices' own, which stand with them. */
function parameters(report: Report, inputs: Inputs): void {
  const places = ["/model/safetyFunctions", "/model/hazards", "/model/eventTrees", "/model/faultTrees", "/model/items"];
  const used = inputs.parameters.filter(
    ({ uses, dataSheet }) => !dataSheet && uses.some((path) => places.some((place) => isWithin(path, place))),
  );
  if (used.length === 0) return;
  report.heading("Parameters");
  report.table(
    columns({ Parameter: 3, "Value>": 1, Source: 3.4 }),
    used.map(({ id, name = id, value, dimension, source = "NOT STATED", notes }) => [
      name,
      dimension === "duration" ? formatDuration(value) : `${formatNumber(value)}${dimension === "rate" ? " /h" : ""}`,
      [source, notes].filter(Boolean).join("\n"),
    ]),
    used.length,
  );
}

/** The SIL verification of one option, with all that is needed to check it line by line. */
export async function silReport(source: SafetySource): Promise<Buffer> {
  const { result, option, record } = source;
  const inputs = inputsOf(source);
  const functions = option.safetyFunctions ?? [];
  const optionNames = result.options.length > 1 ? [option.name] : [];
  const report = new Report(
    `SIL verification: ${result.name}`,
    ["SIL verification", result.name, ...optionNames].join(" · "),
  );
  const infeasible = option.feasible ? "" : `, which is infeasible. ${option.violations.join(" ")}`;
  report.pdf.y += 4;
  report.facts([...optionNames.map((name): [string, string] => ["Option", name + infeasible]), ...record]);
  summary(report, functions, source, inputs);
  signOff(report, source);
  findings(report, source);
  for (const [index, whole] of functions.slice(0, MOST_DETAILED).entries()) {
    describeFunction(report, `Function ${index + 1}: ${whole.name}`, whole, inputs, option);
    // Lets a server answer other requests while a long report is drawn.
    await setImmediate();
  }
  if (functions.length > MOST_DETAILED)
    report.paragraph(`The other ${functions.length - MOST_DETAILED} functions are in the summary only.`, {
      colour: MUTED,
    });
  parameters(report, inputs);
  report.heading("Standards and editions", 130);
  report.facts(STANDARDS);
  report.heading("Assumptions", 110);
  for (const assumption of ASSUMPTIONS) report.bullet(assumption);
  return report.finish();
}
