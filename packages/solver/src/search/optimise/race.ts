import { isWithin, type Option, type Requirement, StudyError } from "@meantime/model";
import { CLEAR } from "../../compare/compare";
import type { OptionFigures } from "../../compare/feasibility";
import { stakeOf } from "../../compare/goals";
import { lookUp } from "../../compare/look-up";
import type { Estimate } from "../../estimate";
import { hypot } from "../../math/elementary";
import { REPLICATES } from "../../work/simulation/job";
import type { SearchContext } from "../context";
import type { Trial } from "../trial";
import type { Point } from "./space";

/** A candidate that can gain no more than this share of the leader's stake is dropped as its equal. */
const INDIFFERENCE = 2e-4;
const GROWTH = 4;
const MOST_ROUNDS = 5;
/** Candidates that are simulated together, beside the leader so far. */
const HEAT = 48;
/** So few are solved exactly where they can be, with no screening by simulation. */
const FEW = 24;

export interface Runner {
  point: Point;
  option: Option;
  /** As last seen. Only the figures that the race reads are kept. */
  seen?: { score: Estimate; work: Estimate | null; cost: Estimate; stake: number; feasibility: Feasibility };
  /** Its exact result; null if it has none, and undefined until that is tried. */
  exact?: OptionFigures | null;
  droppedEarly?: boolean;
}

/** Whether the requirements are met, and whether that is beyond the error. */
interface Feasibility {
  met: boolean;
  sure: boolean;
}

export function feasibilityOf(result: OptionFigures, requirements: Requirement[]): Feasibility {
  const slacks = requirements.map(({ result: path, atLeast = -Infinity, atMost = Infinity }) => {
    const found = lookUp(result, path);
    if (!found || typeof found === "string") return { met: false, sure: true };
    const { value, error } = found;
    const near = [atLeast, atMost].some((limit) => Math.abs(value - limit) < CLEAR * error);
    return { met: value >= atLeast && value <= atMost, sure: !near };
  });
  const met = slacks.every((slack) => slack.met);
  return { met, sure: met ? slacks.every(({ sure }) => sure) : slacks.some((slack) => !slack.met && slack.sure) };
}

export function isAboutWork({ result }: Requirement): boolean {
  return isWithin(result, "/work");
}

/** The better first; of equals, the cheaper. */
export function byStanding(a: Runner, b: Runner): number {
  return (
    Number(b.seen?.feasibility.met ?? false) - Number(a.seen?.feasibility.met ?? false) ||
    (b.seen?.score.value ?? 0) - (a.seen?.score.value ?? 0) ||
    a.option.investment - b.option.investment ||
    (a.seen?.cost.value ?? 0) - (b.seen?.cost.value ?? 0)
  );
}

/** Finds the best of many candidates by rounds of growing length on shared luck, dropping the clear losers after each. */
export class Race {
  exactSolves = 0;
  private readonly requirements: Requirement[];

  constructor(private readonly context: SearchContext) {
    this.requirements = context.study.require.filter(isAboutWork);
  }

  private solveExactly(runner: Runner): void {
    const { context } = this;
    if (runner.exact !== undefined || context.settings.method === "simulation") return;
    context.report(0);
    try {
      [runner.exact] = context.compute([runner.option], { method: "exact" }).results;
      this.exactSolves++;
    } catch (error) {
      if (!(error instanceof StudyError) || context.settings.method === "exact") throw error;
      runner.exact = null;
    }
  }

  /** Solves the runners together, and notes what each showed. The results are in their order. */
  heat(runners: Runner[], histories: number, seed: string, exactly: boolean): Trial<OptionFigures> {
    const { context } = this;
    for (const runner of exactly ? runners : []) this.solveExactly(runner);
    const simulated = runners.filter(({ exact }) => !exact).map(({ option }) => option);
    const trial = context.compute(simulated, { method: "simulation", histories, seed });
    const results = runners.map(({ exact, option }) => exact ?? (trial.find(option.id) as OptionFigures));
    for (const [place, result] of results.entries()) {
      const { work, investment } = result;
      const score = trial.score(result);
      const cost = work?.cost ?? { value: investment, error: 0 };
      runners[place].seen = score && {
        score,
        work: work?.positiveHours ?? null,
        cost,
        stake: stakeOf(result, context.goal),
        feasibility: feasibilityOf(result, this.requirements),
      };
    }
    return trial.subset(results, results);
  }

  private loses({ seen, exact }: Runner, leader: Runner, lead: Estimate | undefined, histories: number): boolean {
    if (!seen || !lead || !leader.seen) return false;
    // A difference that no history showed may still come once in as many histories again.
    const unseen = exact && leader.exact ? 0 : leader.seen.score.error / Math.sqrt(histories);
    return CLEAR * hypot(lead.error, unseen) - lead.value <= INDIFFERENCE * leader.seen.stake;
  }

  private round(
    runners: Runner[],
    histories: number,
    seed: string,
    exactly: boolean,
    report: (share: number) => void,
  ): Runner[] {
    const left = new Set(runners);
    let leader: Runner | undefined;
    for (let start = 0; start < runners.length; start += HEAT) {
      report(start / runners.length);
      const heat = [...(leader ? [leader] : []), ...runners.slice(start, start + HEAT)];
      const trial = this.heat(heat, histories, seed, exactly);
      for (const runner of heat)
        if (!runner.seen || (!runner.seen.feasibility.met && runner.seen.feasibility.sure)) left.delete(runner);
      // Only a candidate that is surely feasible may push another out.
      leader = heat.filter(({ seen }) => seen?.feasibility.met && seen.feasibility.sure).sort(byStanding)[0];
      for (const [place, runner] of heat.entries()) {
        if (!leader || runner === leader) continue;
        const lead = trial.lead(trial.results[heat.indexOf(leader)], trial.results[place]);
        if (this.loses(runner, leader, lead, histories)) left.delete(runner);
      }
    }
    for (const runner of left) {
      const a = leader?.seen?.score;
      const b = runner.seen?.score;
      if (!leader || runner === leader || !a || !b) continue;
      const lead = { value: a.value - b.value, error: hypot(a.error, b.error) };
      if (this.loses(runner, leader, lead, histories)) left.delete(runner);
    }
    return [...left].sort(byStanding);
  }

  /** The runners that last to the end, the best first, then those dropped last. With `inFull` there is one full round. */
  run(runners: Runner[], inFull: boolean, report: (share: number, message: string) => void): Runner[] {
    const { histories: most, settings } = this.context;
    const lengths = [most];
    while (
      !inFull &&
      settings.method !== "exact" &&
      lengths.length < MOST_ROUNDS &&
      lengths[0] >= GROWTH * (REPLICATES / 2)
    )
      lengths.unshift(Math.floor(lengths[0] / GROWTH));
    let left = runners;
    const dropped: Runner[] = [];
    for (const [round, histories] of lengths.entries()) {
      const isLast = round === lengths.length - 1;
      const message = `Round ${round + 1}: ${left.length} of ${runners.length} candidates left`;
      const next = this.round(
        left,
        histories,
        `${settings.seed}\nround ${round}`,
        isLast || left.length <= FEW,
        (share) => report((round + share) / lengths.length, message),
      );
      const out = left.filter((runner) => !next.includes(runner));
      for (const runner of left) runner.droppedEarly = !isLast && !runner.exact && out.includes(runner);
      dropped.unshift(...out.sort(byStanding));
      left = next;
      if (left.length <= 1 && left.every(({ seen }) => seen?.feasibility.sure)) break;
    }
    return [...left, ...dropped];
  }
}
