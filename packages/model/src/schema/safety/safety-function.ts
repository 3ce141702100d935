import {
  checked,
  choice,
  collection,
  duration,
  entry,
  labelled,
  number,
  object,
  optional,
  preset,
  probability,
  type Resolved,
  rate,
  reference,
  refined,
  required,
  text,
} from "../../spec/spec";

const MOST_CHANNELS = 32;
const level = number({ min: 1, max: 4, integer: true });

/** `need` of `channels` must work. */
export interface Voting {
  name: string;
  need: number;
  channels: number;
  /** 1oo2D: a channel whose diagnostics find a fault is switched out. */
  switched: boolean;
}

const voting = refined(text(), (written, report): Voting => {
  const [, m, n, d] = /^(\d{1,4})oo(\d{1,4})(d?)$/.exec(written.toLowerCase().replace(/\s/g, "")) ?? [];
  const [need, channels, switched] = [Number(m), Number(n), d === "d"];
  if (m === undefined)
    report([], `"${written.slice(0, 40)}" is not a vote.`, "Write it as 1oo1, 2oo3 or 1oo2D, with the letter o.");
  else if (need < 1 || need > channels)
    report([], `A vote cannot need ${need} of ${channels} channels.`, "In MooN, M is from 1 to N.");
  else if (channels > MOST_CHANNELS) report([], `The vote has ${channels} channels; the limit is ${MOST_CHANNELS}.`);
  else if (switched && (need !== 1 || channels !== 2))
    report([], "Of the votes with diagnostics, only 1oo2D has a model.", `Write 1oo2D or ${need}oo${channels}.`);
  return { name: `${need}oo${channels}${switched ? "D" : ""}`, need, channels, switched };
});

const subsystem = checked(
  entry({
    voting: required("How many channels of how many must work: any MooN, or 1oo2D.", voting),
    item: optional("The item whose FMECA gives one channel's rates.", reference("/model/items")),
    rates: optional(
      "One channel's rates, in place of an item.",
      object({
        dangerousUndetected: preset("Stops the function until a test finds it.", rate(), 0),
        dangerousDetected: preset("Stops the function, and diagnostics report it.", rate(), 0),
        safeUndetected: preset("Votes to trip, unreported.", rate(), 0),
        safeDetected: preset("Votes to trip, and diagnostics report it.", rate(), 0),
      }),
    ),
    type: preset("A if its failure modes and behaviour are fully known; otherwise B.", choice(["A", "B"]), "B"),
    proofTestInterval: required("The time between proof tests (T1).", duration({ above: 0 })),
    repairTime: required("The mean time to restore a channel (MTTR).", duration()),
    testRepairTime: optional("The mean repair time after a proof test (MRT). Default: the repair time.", duration()),
    beta: preset("The share of undetected failures that strike all channels at once.", probability(), 0),
    betaDetected: optional("The same for detected failures. Default: half of beta.", probability()),
    proofTestCoverage: preset("The share of undetected failures that a proof test finds.", probability(), 1),
    overhaulInterval: optional("The time between overhauls, which find the rest (T2).", duration({ above: 0 })),
    switchover: optional(
      "For 1oo2D, the share of detected failures on which the switch-over works (K). Default: 0.98.",
      probability(),
    ),
    systematicCapability: optional("The highest SIL that its design process supports (SC 1 to 4).", level),
  }),
  ({ item, rates, proofTestCoverage, proofTestInterval, overhaulInterval }, report) => {
    if (item === undefined && !rates) report([], "The subsystem has no failure rates.", 'Add "item" or "rates".');
    if (item !== undefined && rates) report(["rates"], 'Both "item" and "rates" give the rates.', "Keep one of them.");
    if (proofTestCoverage < 1 && overhaulInterval === undefined) {
      report(
        ["proofTestCoverage"],
        "What the proof test misses is never found.",
        'Add "overhaulInterval", or the service life as that.',
      );
    }
    if (proofTestCoverage < 1 && overhaulInterval !== undefined && overhaulInterval < proofTestInterval) {
      report(
        ["overhaulInterval"],
        "Overhauls come more often than proof tests.",
        "Make it at least the proof test interval.",
      );
    }
  },
);

export const safetyFunction = checked(
  entry({
    demand: preset(
      "Low (at most one demand a year) is judged by PFD; high or continuous by PFH.",
      choice(["low", "high"]),
      "low",
    ),
    target: labelled("target SIL", optional("The SIL that it must reach.", level)),
    tolerableHazardRate: optional("The rate that its PFH must not pass, as in EN 50129 (THR).", rate({ above: 0 })),
    route: preset("The IEC 61508-2 route by which the architecture is judged.", choice(["1H", "2H"]), "1H"),
    subsystems: required("The subsystems, all of which it needs.", collection(subsystem, 100)),
  }),
  ({ subsystems, demand, tolerableHazardRate }, report) => {
    if (subsystems.length === 0) report(["subsystems"], "The function has no subsystems.", "Add at least one.");
    if (tolerableHazardRate !== undefined && demand === "low")
      report(["demand"], "A tolerable hazard rate is for high or continuous demand.", 'Write "demand: high".');
  },
);

export type SafetyFunction = Resolved<typeof safetyFunction>;
export type Subsystem = Resolved<typeof subsystem>;
