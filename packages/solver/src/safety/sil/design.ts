import {
  compareText,
  type Device,
  type DevicePlace,
  devicePlaces,
  type Item,
  inherited,
  type Subsystem,
} from "@meantime/model";
import { exp, log } from "../../math/elementary";
import { sum } from "../../math/sorted";
import type { ClassRates } from "../rates/result";
import type { DeviceDesign, ElementDesign, SubsystemDesign } from "./result";

/** K in the tables of IEC 61508-6. */
const USUAL_SWITCHOVER = 0.98;

/** The model's items and their rates, by id. */
export type ItemLookup = (id: string) => { item: Item; rates: ClassRates };

/** A subsystem's numbers, and its devices in the order of `layoutOf(design)`. */
export interface Designed {
  design: SubsystemDesign;
  devices: DeviceDesign[][];
}

function classRates(rateOf: (key: keyof ClassRates) => number): ClassRates {
  return {
    safeDetected: rateOf("safeDetected"),
    safeUndetected: rateOf("safeUndetected"),
    dangerousDetected: rateOf("dangerousDetected"),
    dangerousUndetected: rateOf("dangerousUndetected"),
  };
}

type ManualKey = "source" | "systematicCapability" | "usefulLife" | "mechanical" | "diagnosticInterval";

/** What the device's own entry says comes first, then its item, then its channel and its subsystem. */
function deviceOf(place: DevicePlace, lookUp: ItemLookup): DeviceDesign {
  const { device, steps, holders, voting } = place;
  const { item, rates } = device.item === undefined ? { item: undefined, rates: device.rates } : lookUp(device.item);
  const channel = steps[0] === "channels" ? (holders.at(-2) ?? device) : undefined;
  const names = steps.length > 0 ? [device.name, item?.name] : [item?.name, device.name];
  const fromItem: Pick<Device, ManualKey> | undefined = item;
  const stated = <Key extends ManualKey>(key: Key): NonNullable<Device[Key]> | null =>
    device[key] ?? (fromItem?.[key] as Device[Key]) ?? inherited(place, key) ?? null;
  return {
    id: steps.join("/") || device.id,
    name: names[0] ?? names[1] ?? device.id,
    steps,
    channel: channel ? (channel.name ?? channel.id) : null,
    tag: device.tag ?? null,
    item: device.item ?? null,
    source: stated("source"),
    type: device.type ?? item?.deviceType ?? inherited(place, "type") ?? "B",
    systematicCapability: stated("systematicCapability"),
    usefulLife: stated("usefulLife"),
    mechanical: stated("mechanical"),
    diagnosticInterval: stated("diagnosticInterval"),
    need: voting?.need ?? 1,
    copies: voting?.channels ?? 1,
    ...classRates((key) => rates?.[key] ?? 0),
    proofTestCoverage: inherited(place, "proofTestCoverage") ?? 1,
    partialTestCoverage: inherited(place, "partialTestCoverage") ?? 0,
  };
}

/** A channel's summed rates, every copy included, with its coverages weighted by the undetected rate. */
export function pooled(elements: ElementDesign[]): ElementDesign {
  if (elements.length === 1 && elements[0].copies === 1) return elements[0];
  const rates = classRates((key) => sum(elements.map((element) => element.copies * element[key])));
  const coverage = (key: "proofTestCoverage" | "partialTestCoverage"): number =>
    rates.dangerousUndetected > 0 && elements.some((element) => element[key] !== elements[0][key])
      ? sum(elements.map((one) => one.copies * one.dangerousUndetected * one[key])) / rates.dangerousUndetected
      : elements[0][key];
  return {
    ...rates,
    need: 1,
    copies: 1,
    proofTestCoverage: coverage("proofTestCoverage"),
    partialTestCoverage: coverage("partialTestCoverage"),
  };
}

function numbersOf(device: DeviceDesign): ElementDesign {
  const { need, copies, proofTestCoverage, partialTestCoverage } = device;
  return { ...classRates((key) => device[key]), need, copies, proofTestCoverage, partialTestCoverage };
}

export function designOf(subsystem: Subsystem, lookUp: ItemLookup): Designed {
  const { voting, beta, repairTime, proofTestInterval, partialTestInterval, bypassTime, onDetection } = subsystem;
  // In the order of the ids, so that the order of a list never changes a digit.
  const devices = devicePlaces(subsystem)
    .map((places) => places.map((place) => deviceOf(place, lookUp)).sort((a, b) => compareText(a.id, b.id)))
    .sort((a, b) => compareText(a[0].id, b[0].id));
  const channel = devices.map(pooled).reduce((a, b) => (b.dangerousUndetected > a.dangerousUndetected ? b : a));
  const imperfect = devices.flat().some(({ proofTestCoverage }) => proofTestCoverage < 1);
  const design: SubsystemDesign = {
    voting: voting.name,
    need: voting.need,
    channels: voting.channels,
    switchover: voting.switched ? (subsystem.switchover ?? USUAL_SWITCHOVER) : null,
    type: devices.flat().every(({ type }) => type === "A") ? "A" : "B",
    ...classRates((key) => channel[key]),
    beta,
    betaDetected: subsystem.betaDetected ?? beta / 2,
    repairTime,
    testRepairTime: subsystem.testRepairTime ?? repairTime,
    proofTestInterval,
    proofTestCoverage: channel.proofTestCoverage,
    overhaulInterval: imperfect ? (subsystem.overhaulInterval ?? null) : null,
    ...(partialTestInterval !== undefined && { partialTestInterval, partialTestCoverage: channel.partialTestCoverage }),
    ...(subsystem.staggered && voting.channels > 1 && { staggered: true }),
    ...(bypassTime ? { bypassTime } : {}),
    ...(onDetection && { onDetection }),
    ...((subsystem.elements || subsystem.channels) && { layout: devices.map((each) => each.map(numbersOf)) }),
  };
  return { design, devices };
}

/** The elements of each unlike channel, or of the one channel that stands for all. */
export function layoutOf(design: SubsystemDesign): ElementDesign[][] {
  const { proofTestCoverage, partialTestCoverage = 0 } = design;
  return (
    design.layout ?? [
      [{ ...classRates((key) => design[key]), need: 1, copies: 1, proofTestCoverage, partialTestCoverage }],
    ]
  );
}

/** How many channels may fail dangerously with the function still working. */
export function faultTolerance({ channels, need }: SubsystemDesign): number {
  return channels - need;
}

/** Whether a channel, or a copy of some element, may fail with the function still working. Only then does β apply. */
export function isRedundant(design: SubsystemDesign): boolean {
  return faultTolerance(design) > 0 || (design.layout?.flat().some(({ need, copies }) => need < copies) ?? false);
}

/** The detected rate that leaves a channel unable to act: none where detection makes it vote to trip. */
export function dangerousWhileDetected({ onDetection }: SubsystemDesign, rates: ClassRates): number {
  return onDetection === "trip" ? 0 : rates.dangerousDetected;
}

/** What strikes unlike channels together is β times this mean of their rates (the PDS method). */
export function geometricMean(rates: number[]): number {
  return rates.length === 1 ? rates[0] : exp(sum(rates.map(log)) / rates.length);
}
