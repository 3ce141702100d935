// Random subsystems with instant repair, and their unavailability at one moment straight from the manual's words.
import fc from "fast-check";
import { exp, expm1, log } from "../../math/elementary";

interface Device {
  id: string;
  rates: { dangerousUndetected: number };
  proofTestCoverage: number;
  partialTestCoverage: number;
  voting?: string;
}

interface RandomSubsystem {
  voting: string;
  beta: number;
  staggered: boolean;
  bypassTime: number;
  proofTestInterval: number;
  partialTestInterval: number;
  overhaulInterval: number;
  repairTime: 0;
  elements?: Device[];
  channels?: { id: string; elements: Device[] }[];
}

/** Every test of every random subsystem falls on a multiple of `GRID`, and all fall together after `CYCLE`. */
const GRID = 100;
const CYCLE = 14_400;

const elements = fc
  .array(
    fc.record({
      rates: fc.record({ dangerousUndetected: fc.constantFrom(2e-7, 1e-6, 3e-5) }),
      proofTestCoverage: fc.constantFrom(0.7, 0.9, 1),
      partialTestCoverage: fc.constantFrom(0, 0.6),
      voting: fc.constantFrom("1oo1", "1oo1", "2oo2", "1oo2"),
    }),
    { minLength: 1, maxLength: 3 },
  )
  .map((all) => all.map((one, index) => ({ id: `e${index}`, ...one })));

export const randomSubsystem: fc.Arbitrary<RandomSubsystem> = fc
  .record({
    voting: fc.constantFrom("1oo1", "1oo2", "2oo2", "2oo3", "1oo3"),
    beta: fc.constantFrom(0, 0.02, 0.1),
    staggered: fc.boolean(),
    bypassTime: fc.constantFrom(0, 0, 4),
    proofTestInterval: fc.constantFrom(2400, 3600),
    partialTestInterval: fc.constantFrom(600, 1200),
    overhaulInterval: fc.constantFrom(7200, 14_400),
    layout: fc.array(elements, { minLength: 3, maxLength: 3 }),
    unlike: fc.boolean(),
  })
  .map(({ layout, unlike, ...keys }) => {
    const channels = layout.slice(0, Number(keys.voting[3])).map((own, index) => ({ id: `c${index}`, elements: own }));
    return { ...keys, repairTime: 0, ...(unlike ? { channels } : { elements: layout[0] }) };
  });

const voteOf = (voting = "1oo1"): number[] => voting.split("oo").map(Number);
export const either = (a: number, b: number): number => a + b - a * b;
const total = (values: number[]): number => values.reduce((a, b) => a + b, 0);

/** By listing every state of the members. */
function voteFails(downs: number[], need: number): number {
  let fails = 0;
  for (let state = 0; state < 1 << downs.length; state++) {
    const failed = downs.map((_, index) => (state >> index) & 1);
    if (downs.length - total(failed) < need)
      fails += downs.reduce((chance, down, index) => chance * (failed[index] ? down : 1 - down), 1);
  }
  return fails;
}

export function downAt(subsystem: RandomSubsystem, time: number): number {
  const { proofTestInterval: proof, partialTestInterval: partial, overhaulInterval, staggered } = subsystem;
  const [need, count] = voteOf(subsystem.voting);
  const layout = Array.from({ length: count }, (_, n) => subsystem.channels?.[n].elements ?? subsystem.elements ?? []);
  const redundant = need < count || layout.flat().some(({ voting }) => voting === "1oo2");
  const beta = redundant ? subsystem.beta : 0;
  const sinceOwn = (interval: number, channel: number): number =>
    (time + interval - (staggered ? (channel * interval) / count : 0)) % interval;
  const sinceAny = (interval: number): number => Math.min(...layout.map((_, channel) => sinceOwn(interval, channel)));
  const waited = (one: Device, since: (interval: number) => number): number =>
    one.partialTestCoverage * since(partial) +
    (one.proofTestCoverage - one.partialTestCoverage) * since(proof) +
    (1 - one.proofTestCoverage) * (time % overhaulInterval);
  const channelDowns = layout.map((own, channel) => {
    const downs = own.map((one) => {
      const hazard = (1 - beta) * one.rates.dangerousUndetected * waited(one, (every) => sinceOwn(every, channel));
      const [needed, copies] = voteOf(one.voting);
      return voteFails(new Array(copies).fill(-expm1(-hazard)), needed);
    });
    return downs.reduce(either, subsystem.bypassTime / proof);
  });
  const rateOf = (one: Device): number => voteOf(one.voting)[1] * one.rates.dangerousUndetected;
  const rates = layout.map((own) => total(own.map(rateOf)));
  const waits = layout.map((own, n) => total(own.map((one) => rateOf(one) * waited(one, sinceAny))) / rates[n]);
  const common = (beta * exp(total(rates.map(log)) / count) * total(waits)) / count;
  return either(voteFails(channelDowns, need), -expm1(-common));
}

/** The mean over a cycle by two Gauss points in each step of the grid, within which nothing is tested. */
export function plainMean(at: (time: number) => number): number {
  const offset = 0.5 / Math.sqrt(3);
  const steps = Array.from({ length: CYCLE / GRID }, (_, step) => step + 0.5);
  return total(steps.map((step) => at((step - offset) * GRID) + at((step + offset) * GRID))) / (2 * steps.length);
}
