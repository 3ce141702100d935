import {
  called,
  type Describes,
  type Fields,
  flag,
  group,
  ID,
  list,
  NAME,
  number,
  opaque,
  text,
  unbounded,
} from "../../description/terms";
import { formatExponent } from "../../format";
import { coverageFields } from "../rates/description";
import type { DeviceResult, Integrity, SafetyFunctionResult, SubsystemResult } from "./result";
import { formatLongestInterval, notAssessedSentence, SIL_METHOD_NAMES, silVerdict } from "./verdict";

const level = { better: "more" } as const;
const chance = { better: "less", shown: "table", write: formatExponent } as const;
const hourly = { ...chance, write: (rate: number): string => `${formatExponent(rate)} /h` };

const integrityFields: Fields<Integrity> = {
  id: ID,
  name: NAME,
  method: text("Method", "What gave its PFDavg and PFH.", { names: SIL_METHOD_NAMES }),
  pfd: number(
    "probability",
    "PFDavg",
    "The mean probability of failing on demand: by IEC 61508-6 Annex B where that applies, and otherwise exact.",
    {
      also: ["PFD", "probability of failure on demand"],
      ...chance,
    },
  ),
  pfdExact: number("probability", "PFDavg, exact", "The time average of the time-dependent solution.", chance),
  pfh: number(
    "perHour",
    "PFH",
    "The mean frequency of dangerous failure: by IEC 61508-6 Annex B where that applies, and otherwise exact.",
    {
      also: ["probability of failure per hour"],
      ...hourly,
    },
  ),
  pfhExact: number("perHour", "PFH, exact", "The same from the time-dependent solution.", hourly),
  riskReductionFactor: unbounded("number", "Risk reduction", "One over PFDavg.", { term: "RRF", better: "more" }),
  spuriousTripRate: number("frequency", "Spurious trips", "How often it trips with no demand.", {
    also: ["STR", "MTTFS", "nuisance trips"],
    better: "less",
  }),
  silByProbability: number("sil", "By probability", "The SIL that its PFDavg, or in high demand its PFH, allows.", {
    ...level,
    shown: "table",
  }),
  silByArchitecture: number("sil", "By architecture", "The SIL that its fault tolerance allows, on its route.", {
    also: ["architectural constraints"],
    ...level,
    shown: "table",
  }),
  silByRoute1H: number("sil", "SIL by Route 1H", "What its fault tolerance and safe failure fraction allow.", level),
  silByRoute2H: number("sil", "SIL by Route 2H", "What its fault tolerance allows, given field data.", level),
  silBySystematicCapability: number("sil", "Systematic capability", "The SIL that its devices are fit for.", level),
  sil: number("sil", "SIL", "The safety integrity level that it reaches: the lowest of those that limit it.", {
    also: ["safety integrity level"],
    ...level,
    shown: "table",
  }),
  limitedBy: list(
    "Limited by",
    "What keeps it from the next level.",
    text("", "A constraint.", {
      names: {
        probability: "Probability",
        architecture: "Architecture",
        "systematic-capability": "Systematic capability",
      },
    }),
  ),
  longestProofTestInterval: unbounded(
    "duration",
    "Longest proof test interval",
    "The longest interval with which the function meets its target.",
    { better: "more", write: formatLongestInterval },
  ),
};

const deviceRate = (label: string): Describes<number> => number("failureRate", label, "The rate of one copy.");
const faultTolerance = number("count", "Fault tolerance", "How many dangerous faults it survives.", {
  term: "HFT",
  better: "more",
});
const fractions = {
  dangerousCoverage: called("DC", coverageFields.dangerousCoverage, { shown: undefined }),
  safeFailureFraction: called("SFF", coverageFields.safeFailureFraction, { shown: undefined }),
};

const device: Describes<DeviceResult> = group("DeviceResult", "One device of a subsystem, as it was computed.", {
  id: ID,
  name: NAME,
  steps: opaque("Place", "Its path below the subsystem, step by step."),
  channel: text("Channel", "The name of its channel, where the channels are unlike."),
  tag: text("Tag", "Its tag on the plant's drawings."),
  item: text("Item", "The item that gives its rates.", { names: "/model/items" }),
  source: text("Source", "Where its rates come from."),
  type: text("Type", "A if its failure behaviour is fully known, and otherwise B."),
  systematicCapability: number("sil", "Systematic capability", "The SIL that it is fit for."),
  usefulLife: number("duration", "Useful life", "How long its rates hold."),
  mechanical: flag("Mechanical", "Whether it has moving parts, where the study says."),
  diagnosticInterval: number("duration", "Diagnostic interval", "How often its diagnostics run."),
  need: number("count", "Copies needed", "How many of its copies in a channel must work."),
  copies: number("count", "Copies", "How many copies of it a channel has."),
  safeDetected: deviceRate("Safe detected"),
  safeUndetected: deviceRate("Safe undetected"),
  dangerousDetected: deviceRate("Dangerous detected"),
  dangerousUndetected: deviceRate("Dangerous undetected"),
  proofTestCoverage: number(
    "share",
    "Proof test coverage",
    "The share of undetected failures that a proof test finds.",
  ),
  partialTestCoverage: number("share", "Partial test coverage", "The share of them that a partial test finds."),
  hardwareFaultTolerance: faultTolerance,
  ...fractions,
  silByRoute1H: integrityFields.silByRoute1H,
  silByRoute2H: integrityFields.silByRoute2H,
});

const subsystem: Describes<SubsystemResult> = group("SubsystemResult", "One subsystem of a safety function.", {
  design: opaque("Voting", "The subsystem as it was computed, with every default filled in.", {
    shown: "table",
    write: ({ voting }) => voting,
  }),
  ...integrityFields,
  share: number("share", "Share", "Its share of the function's PFDavg, or in high demand of its PFH.", { digits: 3 }),
  route: text("Route", "The route by which its architecture is judged: 1H or 2H."),
  hardwareFaultTolerance: faultTolerance,
  ...fractions,
  devices: list("Devices", "Its devices, each judged by itself.", device, { entry: "Device", detail: true }),
});

const inDemand =
  (wanted: SafetyFunctionResult["demand"]) =>
  ({ demand }: SafetyFunctionResult): boolean =>
    demand === wanted;

export const safetyFunctionsDescription: Describes<SafetyFunctionResult[]> = list(
  "Safety functions",
  "The integrity that each safety function reaches.",
  group<SafetyFunctionResult>(
    "SafetyFunctionResult",
    "The integrity that one safety function reaches.",
    {
      ...integrityFields,
      pfd: called("PFDavg", integrityFields.pfd, { shown: "headline", when: inDemand("low") }),
      pfh: called("PFH", integrityFields.pfh, { shown: "headline", when: inDemand("high") }),
      sil: called("SIL", integrityFields.sil, { shown: "headline", judgedBy: "meetsTarget" }),
      demand: text("Demand", "Its mode of operation.", { names: { low: "Low", high: "High or continuous" } }),
      route: text("Route", "The route by which its architecture is judged: 1H or 2H."),
      target: number("sil", "Target", "The stated SIL, or that of its other target if it is higher."),
      targetRiskReduction: number("number", "Target risk reduction", "The least that one over its PFDavg may be."),
      tolerableHazardRate: number("perHour", "Tolerable hazard rate", "The most that its PFH may be.", { term: "THR" }),
      meetsTarget: flag("Meets its target", "Whether it meets every target that it has.", {
        better: "more",
        shown: "headline",
        summed: "Targets missed",
      }),
      subsystems: list("Subsystems", "Its subsystems, which are in series.", subsystem, {
        names: "subsystems",
        entry: "Subsystem",
        shown: "table",
      }),
    },
    { sentences: (result) => [silVerdict(result), notAssessedSentence(result)] },
  ),
  {
    names: "/model/safetyFunctions",
    entry: "Safety function",
    weight: ({ meetsTarget }: SafetyFunctionResult) => Number(meetsTarget === false),
    also: ["SIF", "SIL verification", "IEC 61508"],
  },
);
