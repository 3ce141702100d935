import {
  checked,
  choice,
  collection,
  duration,
  entry,
  flag,
  labelled,
  optional,
  preset,
  probability,
  type Report,
  type Resolved,
  required,
  worded,
} from "../../spec/spec";
import { type Device, deviceKeys } from "./device";
import { type Voting, voting } from "./voting";

const MOST_ELEMENTS = 20;

export const route = choice(["1H", "2H"]);

const element = entry({
  ...deviceKeys,
  voting: optional("The vote among its own copies, such as two solenoids. Default: 1oo1.", voting),
});

const elements = optional("The devices in series in one channel.", collection(element, MOST_ELEMENTS));

const unchecked = entry({
  voting: required("How many channels of how many must work: any MooN, or 1oo2D.", voting),
  ...deviceKeys,
  elements,
  channels: optional("Each channel by itself, where they are unlike.", collection(entry({ ...deviceKeys, elements }))),
  separate: preset(
    "Its devices are other copies than those which other functions name.",
    labelled("separate devices", flag()),
    false,
  ),
  proofTestInterval: required("The time between proof tests (T1).", duration({ above: 0 })),
  partialTestInterval: optional(
    "The time between partial tests, such as a partial stroke.",
    worded({ also: ["partial stroke", "PST", "PVST"] }, duration({ above: 0 })),
  ),
  overhaulInterval: optional(
    "The time between overhauls, which find what proof tests miss (T2), or else the mission time.",
    worded({ also: ["mission time"] }, duration({ above: 0 })),
  ),
  staggered: preset("The channels' tests are spread evenly over the interval.", flag(), false),
  bypassTime: labelled(
    "time in bypass",
    optional("How long each channel, one at a time, is bypassed for a proof test while the plant runs.", duration()),
  ),
  repairTime: required("The mean time to restore a channel (MTTR).", duration()),
  testRepairTime: optional("The mean repair time after a proof test (MRT). Default: the repair time.", duration()),
  beta: preset("The share of undetected failures that strike all channels at once.", probability(), 0),
  betaDetected: optional("The same for detected failures. Default: half of beta.", probability()),
  onDetection: optional(
    "Whether a detected dangerous failure makes its channel vote to trip, or only raises an alarm.",
    worded({ names: { trip: "Vote to trip", alarm: "Alarm only" } }, choice(["trip", "alarm"])),
  ),
  switchover: optional(
    "For 1oo2D, the share of detected failures on which the switch-over works (K). Default: 0.98.",
    probability(),
  ),
  route: optional("The route by which its architecture is judged. Default: the function's.", route),
});

export type Subsystem = Resolved<typeof unchecked>;

/** An entry of a subsystem that gives rates: the subsystem itself, a channel or an element. */
export interface DevicePlace {
  /** Its path below the subsystem. */
  steps: string[];
  device: Device;
  /** The channel and the subsystem that hold it, innermost first. */
  holders: Device[];
  /** Among its own copies. */
  voting?: Voting;
}

/** The devices of each unlike channel, or of the one channel that stands for all. */
export function devicePlaces(subsystem: Subsystem): DevicePlace[][] {
  const within = (device: Device & Pick<Subsystem, "elements">, steps: string[], holders: Device[]): DevicePlace[] =>
    device.elements?.map((one) => ({
      steps: [...steps, "elements", one.id],
      device: one,
      holders: [device, ...holders],
      voting: one.voting,
    })) ?? [{ steps, device, holders }];
  return (
    subsystem.channels?.map((channel) => within(channel, ["channels", channel.id], [subsystem])) ?? [
      within(subsystem, [], []),
    ]
  );
}

/** The device's own value, or else that of what holds it. */
export function inherited<Key extends keyof Device>(place: DevicePlace, key: Key): Device[Key] | undefined {
  return [place.device, ...place.holders].find((level) => level[key] !== undefined)?.[key];
}

function checkRatesAreGivenOnce(subsystem: Subsystem, report: Report): void {
  const check = (given: object, noun: string, steps: string[], keys: string[]): void => {
    const [first, second] = Object.entries(given).filter(([key]) => keys.includes(key));
    const choices = keys.map((key) => `"${key}"`).join(" or ");
    if (!first) report(steps, `The ${noun} has no failure rates.`, `Add ${choices}.`);
    else if (second)
      report([...steps, second[0]], `Both "${first[0]}" and "${second[0]}" give the rates.`, "Keep one of them.");
    else if (Array.isArray(first[1]) && first[1].length === 0)
      report([...steps, first[0]], `The ${noun} has no ${first[0]}.`, "Add one, or remove the list.");
  };
  check(subsystem, "subsystem", [], ["item", "rates", "elements", "channels"]);
  for (const channel of subsystem.channels ?? [])
    check(channel, "channel", ["channels", channel.id], ["item", "rates", "elements"]);
  for (const { device, steps } of devicePlaces(subsystem).flat())
    if (steps.at(-2) === "elements") check(device, "element", steps, ["item", "rates"]);
}

function checkVotes(subsystem: Subsystem, report: Report): void {
  const { channels, voting: vote } = subsystem;
  if (channels && channels.length > 0 && channels.length !== vote.channels)
    report(
      ["channels"],
      `The vote ${vote.name} has ${vote.channels} channels, but ${channels.length} are listed.`,
      "List each channel once, or change the vote.",
    );
  if (vote.switched && subsystem.onDetection)
    report(["onDetection"], "1oo2D switches a channel out when it detects a failure.", "Remove this, or vote 1oo2.");
  for (const { steps, voting: own } of devicePlaces(subsystem).flat()) {
    if (own?.switched) report([...steps, "voting"], "An element cannot vote 1oo2D.", "Make it a subsystem of its own.");
    else if (vote.switched && own && own.need < own.channels)
      report([...steps, "voting"], "A channel of 1oo2D cannot hold a redundant element.", "Make it a subsystem.");
  }
}

function checkTests(subsystem: Subsystem, report: Report): void {
  const { proofTestInterval, partialTestInterval, overhaulInterval, bypassTime = 0 } = subsystem;
  const tested = devicePlaces(subsystem)
    .flat()
    .map((place) => ({
      at: (key: keyof Device): string[] => [...(place.device[key] === undefined ? [] : place.steps), key],
      name: place.device.name ?? place.device.id,
      proof: inherited(place, "proofTestCoverage") ?? 1,
      partial: inherited(place, "partialTestCoverage"),
    }));
  const imperfect = tested.find(({ proof }) => proof < 1);
  if (imperfect && overhaulInterval === undefined)
    report(
      imperfect.at("proofTestCoverage"),
      "What the proof test misses is never found.",
      'Add "overhaulInterval", or the service life as that.',
    );
  if (imperfect && overhaulInterval !== undefined && overhaulInterval < proofTestInterval)
    report(
      ["overhaulInterval"],
      "Overhauls come more often than proof tests.",
      "Make it at least the proof test interval.",
    );
  const stroked = tested.find(({ partial }) => partial);
  if (stroked && partialTestInterval === undefined)
    report(stroked.at("partialTestCoverage"), "The partial test has no interval.", 'Add "partialTestInterval".');
  if (partialTestInterval !== undefined && tested.every(({ partial }) => partial === undefined))
    report(["partialTestInterval"], "Nothing says what the partial test finds.", 'Add "partialTestCoverage".');
  if (partialTestInterval !== undefined && partialTestInterval > proofTestInterval)
    report(
      ["partialTestInterval"],
      "Partial tests come less often than proof tests.",
      "Make it at most the proof test interval.",
    );
  for (const { at, name, proof, partial = 0 } of tested) {
    if (partial > proof)
      report(
        at("partialTestCoverage"),
        `The partial test of "${name}" finds more (${partial}) than its proof test (${proof}).`,
        "The proof test's coverage includes the partial test's. Lower this one.",
      );
  }
  if (bypassTime * subsystem.voting.channels >= proofTestInterval)
    report(["bypassTime"], "The bypasses fill the whole proof test interval.", "Check the units of both.");
}

export const subsystem = checked(unchecked, (given, report) => {
  checkRatesAreGivenOnce(given, report);
  checkVotes(given, report);
  checkTests(given, report);
});
