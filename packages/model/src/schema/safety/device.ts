import {
  choice,
  duration,
  flag,
  labelled,
  longText,
  number,
  object,
  optional,
  preset,
  probability,
  type ResolvedFields,
  rate,
  reference,
  required,
  text,
  worded,
} from "../../spec/spec";

export const silLevel = number({ min: 1, max: 4, integer: true });

const type = optional(
  "A if its failure modes and behaviour are fully known; otherwise B, the default.",
  choice(["A", "B"]),
);

/** What a safety manual says of a device besides its rates. An item states it once, for every function that uses it. */
const manualKeys = {
  systematicCapability: optional("The highest SIL that its design process supports (SC 1 to 4).", silLevel),
  usefulLife: optional("How long its failure rates hold, after which it must be replaced.", duration({ above: 0 })),
  mechanical: optional("Whether it has moving parts, for the audit. Default: judged by its type and rates.", flag()),
  diagnosticInterval: optional("How often its diagnostics run. The repair time must include this wait.", duration()),
  source: labelled("source of the rates", optional("The safety manual, report or field data.", longText())),
};

export const itemDeviceKeys = { deviceType: type, ...manualKeys };

/** A subsystem, a channel and an element all take these. The innermost that states one decides. */
export const deviceKeys = {
  tag: optional(
    "Its tag on the plant's drawings, such as PT-101. Without an item, the same tag in two functions is one device.",
    text(),
  ),
  item: optional("The item whose failure modes give one copy's rates.", reference("/model/items")),
  rates: optional(
    "One copy's rates, in place of an item.",
    object({
      dangerousUndetected: preset("Stops the function until a test finds it.", rate(), 0),
      dangerousDetected: preset("Stops the function, and diagnostics report it.", rate(), 0),
      safeUndetected: preset("Votes to trip, unreported.", rate(), 0),
      safeDetected: preset("Votes to trip, and diagnostics report it.", rate(), 0),
    }),
  ),
  type,
  ...manualKeys,
  proofTestCoverage: optional("The share of undetected failures that a proof test finds. Default: 1.", probability()),
  partialTestCoverage: optional("The share of undetected failures that a partial test finds.", probability()),
};

export type Device = ResolvedFields<typeof deviceKeys> & { id: string; name?: string; notes?: string };

/** What a data sheet can hold: the four rates, and two keys of a device. */
export const DATA_SHEET_FIGURES = [
  "dangerousUndetected",
  "dangerousDetected",
  "safeUndetected",
  "safeDetected",
  "systematicCapability",
  "usefulLife",
] as const;

export const DATA_SHEET_NAMES: Record<(typeof DATA_SHEET_FIGURES)[number], string> = {
  dangerousUndetected: "Dangerous undetected",
  dangerousDetected: "Dangerous detected",
  safeUndetected: "Safe undetected",
  safeDetected: "Safe detected",
  systematicCapability: "Systematic capability",
  usefulLife: "Useful life",
};

/** Parameters are what projects share, so a kind of device is kept as the parameters that name its data sheet. */
export const parameterDeviceKeys = {
  dataSheet: optional(
    "The kind of safety device of which this is one figure.",
    object({
      name: required("The make and model. Parameters with the same name are one data sheet.", text()),
      figure: required(
        "Which of its figures this is.",
        worded({ names: DATA_SHEET_NAMES }, choice(DATA_SHEET_FIGURES)),
      ),
      type,
    }),
  ),
};
