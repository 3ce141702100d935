import type { Distribution } from "@meantime/model";
import { constantRate, type TimeDistribution, timeDistribution } from "../../distributions";
import { exponential, NEVER } from "../../distributions/basic";
import { earliest, latest, mixture, type Risk } from "../../distributions/combined";
import { sequence } from "../../distributions/sequence";
import { sum } from "../../math/sorted";
import type { Cause, Unit } from "../system/system";

/** An item's degraded states double with each degraded mode. */
const MOST_DEGRADED_MODES = 4;

/** Risks that compete, and the first of them. */
export interface Competing {
  life: TimeDistribution;
  /** One for each of the component's causes. */
  risks: Risk[];
  /** Each cause's rate, if all are constant. */
  rates?: number[];
}

/** Running with some set of degraded modes. */
interface DegradedState {
  /** The share of the capacity that they take together. */
  derate: number;
  /** Its probability at an age is the sum of these cdfs, each with its sign. */
  terms: { sign: number; distribution: TimeDistribution }[];
}

/** One cycle from new, through a stop and its repair, to new again. Components that are alike share it. */
export interface Cycle extends Competing {
  /** The downtime, where it does not depend on the length of the life. Undefined if nothing restores it. */
  repair?: TimeDistribution;
  repairRate?: number;
  /** Where it does: each cause's downtime. */
  repairByCause?: TimeDistribution[];
  degraded: DegradedState[];
  /** By cause, for a degraded mode: the risks with its onset in place of the stop that follows its delay. */
  onsets: (Competing | undefined)[];
  /** All the times of which the cycle is made. */
  times: TimeDistribution[];
}

/** A cause as its cycle sees it. Equal descriptions make equal cycles. */
interface Way {
  life: Distribution;
  copies: number;
  /** For a degraded mode: what it takes, and for how long the item runs on. Without a repair that is for ever. */
  runsOn?: { derate: number; delay: Distribution | null };
  /** The downtimes of all the members, side by side, for each share of its failures. Null if one is not restored. */
  downtimes: { share: number; members: Distribution[] | null }[];
}

function downtimeOf({ item }: Unit, cause?: Cause): Distribution | undefined {
  const { delay, repair } = cause?.remedy ?? item;
  if (!repair || constantRate(repair) === 0) return undefined;
  return delay && cause?.derate === undefined ? { type: "sum", of: [delay, repair] } : repair;
}

function runsOn(unit: Unit, cause: Cause): Way["runsOn"] {
  if (cause.derate === undefined) return undefined;
  const delay = downtimeOf(unit, cause) ? (cause.remedy ?? unit.item).delay : null;
  return delay === undefined ? undefined : { derate: cause.derate, delay };
}

/** The ways in which a unit or a group fails, or a clause that says why they make no cycle that can be solved. */
export function waysOf(members: Unit[]): Way[] | string {
  const ways: Way[] = [];
  for (const unit of members) {
    for (const life of unit.lives) {
      const rest = 1 - sum(life.branches.map(({ share }) => share));
      const outcomes = [{ cause: life, share: rest }, ...life.branches].filter(({ share }) => share > 1e-12);
      const name = unit.item.name ?? unit.item.id;
      if (life.branches.some(({ cause }) => runsOn(unit, cause)))
        return `"${name}" runs on in a degraded mode that is a share of a life that wears`;
      if (members.length > 1 && outcomes.some(({ cause }) => cause.derate !== undefined))
        return `"${name}" has a degraded mode and is in a group`;
      const downtimes = outcomes.map(({ cause, share }) => {
        const times = members.map((member) => downtimeOf(member, member === unit ? cause : undefined));
        return { share, members: times.every((time) => time !== undefined) ? times : null };
      });
      ways.push({ life: life.life, copies: life.copies, runsOn: runsOn(unit, life), downtimes });
    }
  }
  return ways;
}

function competing(risks: Risk[]): Competing {
  return { risks, life: earliest(risks) };
}

/**
 * A degraded mode stops the item a delay after its onset, so it competes as the sum of the two. The item runs with
 * just the modes of a set if it has outlived their stops and not their onsets, which inclusion and exclusion write as
 * a sum over the subsets.
 */
function degradation(ways: Way[], onsets: Risk[]): Pick<Cycle, "life" | "risks" | "degraded" | "onsets"> {
  const stops = ways.map(({ runsOn }, cause): Risk => {
    if (!runsOn) return onsets[cause];
    const steps = runsOn.delay && [earliest([onsets[cause]]), timeDistribution(runsOn.delay)];
    return { distribution: steps ? sequence(steps) : NEVER, copies: 1 };
  });
  const modes = [...ways.keys()].filter((cause) => ways[cause].runsOn);
  const inSet = (set: number): number[] => modes.filter((_, bit) => (set >> bit) & 1);
  const tolerating = Array.from({ length: 1 << modes.length }, (_, set) =>
    competing(onsets.map((onset, cause) => (inSet(set).includes(cause) ? stops[cause] : onset))),
  );
  const all = tolerating.length - 1;
  const degraded = [...tolerating.keys()].slice(1).map((set) => ({
    derate: sum(inSet(set).map((cause) => ways[cause].runsOn?.derate ?? 0)),
    terms: [...tolerating.keys()]
      .filter((subset) => (subset & set) === subset)
      .map((subset) => ({
        sign: inSet(set ^ subset).length % 2 === 0 ? -1 : 1,
        distribution: tolerating[subset].life,
      })),
  }));
  return {
    ...tolerating[all],
    degraded,
    onsets: ways.map(({ runsOn }, cause) => runsOn && tolerating[all ^ (1 << modes.indexOf(cause))]),
  };
}

function blend(parts: TimeDistribution[], weights: number[]): TimeDistribution {
  const total = sum(weights);
  return parts.length === 1
    ? parts[0]
    : mixture(
        parts,
        weights.map((weight) => weight / total),
      );
}

/** The cycle of these ways of failing, or a clause that says what in them the renewal equations cannot follow. */
export function cycleOf(ways: Way[]): Cycle | string {
  const risks = ways.map(({ life, copies }) => ({ distribution: timeDistribution(life), copies }));
  const rates = ways.map(({ life, copies }) => (constantRate(life) ?? Number.NaN) * copies);
  const degrading = ways.filter((way) => way.runsOn).length;
  if (degrading > MOST_DEGRADED_MODES) return `has more than ${MOST_DEGRADED_MODES} degraded modes`;
  const isMemoryless = degrading === 0 && !Number.isNaN(sum(rates));
  const failing = isMemoryless ? { risks, rates, life: exponential(sum(rates)) } : competing(risks);
  const running = degrading > 0 ? degradation(ways, risks) : { ...failing, degraded: [], onsets: [] };

  const isAlike = new Set(ways.map(({ downtimes }) => JSON.stringify(downtimes))).size <= 1;
  const distinct = isAlike ? ways.slice(0, 1) : ways;
  const parts = distinct.map(({ downtimes }) =>
    downtimes.map(({ members }) => (members ? latest(members.map(timeDistribution)) : NEVER)),
  );
  const repairs = distinct.map(({ downtimes }, cause) =>
    blend(
      parts[cause],
      downtimes.map(({ share }) => share),
    ),
  );
  const delays = ways.flatMap((way) => (way.runsOn?.delay ? [timeDistribution(way.runsOn.delay)] : []));
  const cycle = { ...running, times: [running.life, ...parts.flat(), ...delays].filter((time) => time !== NEVER) };
  const isDependent = !isAlike && !isMemoryless;
  if ((isDependent || degrading > 0) && failing.life.atoms.length > 0)
    return "fails at fixed ages and has modes with rules of their own";
  if (repairs.every((repair) => repair === NEVER)) return { ...cycle, repairRate: 0 };
  if (isDependent) return { ...cycle, repairByCause: repairs };
  const [only, ...others] = distinct.flatMap(({ downtimes }) => downtimes.flatMap(({ members }) => members ?? [null]));
  const repairRate = only && others.length === 0 ? constantRate(only) : undefined;
  // With constant rates, which cause it was says nothing of when it came.
  return { ...cycle, repair: blend(repairs, rates), repairRate };
}

/** Whether there is more to a component than one life: it is restored, or loses capacity short of failing. */
export function needsRenewal({ repair, repairByCause, degraded }: Cycle): boolean {
  return repair !== undefined || repairByCause !== undefined || degraded.length > 0;
}
