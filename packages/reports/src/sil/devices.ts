import { formatPath, isWithin, type Model, type Parameter } from "@meantime/model";
import {
  type DeviceResult,
  deviceName,
  devicesOf,
  formatCoverage,
  formatDuration,
  formatExponent,
  formatLongestInterval,
  formatNumber,
  type SafetyFunctionResult,
  SIL_METHOD_NAMES,
  type SubsystemResult,
  silName,
} from "@meantime/solver";
import type { Report } from "../pdf/writer";
import { columns, fit, percent, rateWriter, subheading } from "./words";

const COLUMNS_A_TABLE = 4;

/** The option's model, and for each of its parameters the paths that name it. */
export interface Inputs {
  model: Model;
  parameters: (Parameter & { uses: string[] })[];
}

/** Its own words, or else those of the data sheet or the parameters that give its rates. */
function sourceOf(
  whole: SafetyFunctionResult,
  part: SubsystemResult,
  device: DeviceResult,
  { parameters }: Inputs,
): string {
  const place =
    device.item === null
      ? formatPath(["model", "safetyFunctions", whole.id, "subsystems", part.id, ...device.steps, "rates"])
      : formatPath(["model", "items", device.item]);
  const given = parameters
    .filter(({ uses }) => uses.some((path) => isWithin(path, place)))
    .map(({ dataSheet, source }) => [dataSheet?.name, source].filter(Boolean).join(": "));
  return [...new Set([device.source, ...given].filter(Boolean))].join("; ") || "NOT STATED";
}

export function describeDevices(report: Report, whole: SafetyFunctionResult, inputs: Inputs): void {
  const all = whole.subsystems.flatMap((part) => devicesOf(part).map((device) => ({ part, device })));
  const named = (device: DeviceResult): string =>
    deviceName(device) + (device.copies > 1 ? `, ${device.need}oo${device.copies}` : "");
  subheading(report, "Devices, with the rates of one copy in FIT (failures in 10⁹ hours)", 90);
  report.table(
    columns({
      Device: 2.1,
      Tag: 1.15,
      "λSD>": 0.8,
      "λSU>": 0.8,
      "λDD>": 0.8,
      "λDU>": 0.8,
      "Useful life>": 0.85,
      "Source of the rates": 3,
    }),
    all.map(({ part, device }) => [
      named(device),
      device.tag ?? "–",
      ...[device.safeDetected, device.safeUndetected, device.dangerousDetected, device.dangerousUndetected].map(fit),
      device.usefulLife === null ? "–" : formatDuration(device.usefulLife),
      sourceOf(whole, part, device, inputs),
    ]),
    all.length,
  );
  subheading(report, "Test coverage, architecture and capability of each device", 90);
  report.table(
    columns({
      Device: 2.1,
      "Partial test>": 0.85,
      "Proof test>": 0.85,
      Type: 0.65,
      "DC>": 0.9,
      "SFF>": 0.9,
      "HFT>": 0.6,
      Route: 0.75,
      "Route allows": 0.9,
      "Systematic capability": 1.3,
    }),
    all.map(({ part, device }) => {
      const route = part.route ?? whole.route;
      return [
        named(device),
        part.design.partialTestInterval ? percent(device.partialTestCoverage) : "–",
        percent(device.proofTestCoverage),
        device.type,
        formatCoverage(device.dangerousCoverage),
        formatCoverage(device.safeFailureFraction),
        String(device.hardwareFaultTolerance),
        route,
        silName(route === "1H" ? device.silByRoute1H : device.silByRoute2H),
        device.systematicCapability === null ? "NOT STATED" : `SC ${device.systematicCapability}`,
      ];
    }),
    all.length,
  );
}

const interval = (hours: number | null | undefined): string | undefined => (hours ? formatDuration(hours) : undefined);

/** A row is left out where no subsystem has anything for it. */
function subsystemRows({
  demand,
  target,
}: SafetyFunctionResult): [string, (part: SubsystemResult) => string | undefined][] {
  const low = demand === "low";
  const measure = low ? "PFDavg" : "PFH (/h)";
  const several = ({ design }: SubsystemResult): boolean => design.channels > 1 || design.beta > 0;
  const detection = { trip: "Votes to trip", alarm: "Alarm only", unstated: "Not stated" };
  return [
    ["Vote", ({ design }) => design.voting + (design.switchover === null ? "" : `, K = ${design.switchover}`)],
    [
      "Common cause β; βD",
      (part) => (several(part) ? `${percent(part.design.beta)}; ${percent(part.design.betaDetected)}` : undefined),
    ],
    ["Partial test interval, Tp", ({ design }) => interval(design.partialTestInterval)],
    [
      "Proof test interval, T1",
      ({ design }) => `${interval(design.proofTestInterval)}${design.staggered ? ", staggered" : ""}`,
    ],
    ["Overhaul or mission time, T2", ({ design }) => interval(design.overhaulInterval)],
    ["Time in bypass", ({ design }) => interval(design.bypassTime)],
    [
      "Repair time MTTR; MRT",
      ({ design }) => `${formatNumber(design.repairTime)} h; ${formatNumber(design.testRepairTime)} h`,
    ],
    [
      "On a detected failure",
      ({ design }) =>
        design.dangerousDetected > 0 && design.switchover === null
          ? detection[design.onDetection ?? "unstated"]
          : undefined,
    ],
    ["Method", ({ method = "annex-b" }) => SIL_METHOD_NAMES[method]],
    [measure, (part) => formatExponent(low ? part.pfd : part.pfh)],
    [`${measure}, exact`, (part) => formatExponent(low ? part.pfdExact : part.pfhExact)],
    ["Share of the function", ({ share }) => percent(share)],
    ["Spurious trips", ({ spuriousTripRate }) => rateWriter(low)(spuriousTripRate)],
    [
      "Longest T1 that meets the target",
      (part) => (target === null ? undefined : formatLongestInterval(part.longestProofTestInterval)),
    ],
  ];
}

export function describeSubsystems(report: Report, whole: SafetyFunctionResult): void {
  const rows = subsystemRows(whole).filter(([, cell]) => whole.subsystems.some((part) => cell(part) !== undefined));
  subheading(report, "Subsystems", 17 * rows.length + 20);
  for (let first = 0; first < whole.subsystems.length; first += COLUMNS_A_TABLE) {
    const parts = whole.subsystems.slice(first, first + COLUMNS_A_TABLE);
    report.makeRoom(16 * rows.length + 20);
    report.table(
      [{ title: "", width: 1.4 }, ...parts.map(({ name }) => ({ title: name, width: 1 }))],
      rows.map(([title, cell]) => [title, ...parts.map((part) => cell(part) ?? "–")]),
    );
  }
}
