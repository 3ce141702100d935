import {
  type Choice,
  type Option,
  plural,
  type ResolvedSearch,
  SEARCH_LIMITS,
  StudyError,
  suggest,
} from "@meantime/model";
import { CLEAR, isClear } from "../../compare/compare";
import { GOALS } from "../../compare/goals";
import type { Estimate } from "../../estimate";
import { REPLICATES } from "../../work/simulation/job";
import { refuse, type SearchContext } from "../context";
import type { Candidate, Optimum } from "../result";
import { formatAmount } from "../wording";
import { axesOf } from "./axes";
import { frontOf } from "./front";
import { byStanding, feasibilityOf, isAboutWork, Race, type Runner } from "./race";
import { type Point, Space } from "./space";

type Request = ResolvedSearch & { type: "optimise" };

/** Simulated events in one candidate's full solve, unless the request gives the histories. */
const EVENTS = 4e6;
const FINALISTS = 3;
const MOST_ON_FRONT = 12;

function chosen({ study: { choices } }: SearchContext, { choices: wanted }: Request): Choice[] {
  if (choices.length === 0) refuse("", "The study declares no choices.", "Add some to /optionSet/choices.");
  const ids = choices.map(({ id }) => id);
  for (const [place, id] of (wanted ?? []).entries())
    if (!ids.includes(id)) refuse(`choices/${place}`, `There is no choice "${id}".`, suggest(id, ids));
  return choices.filter(({ id }) => !wanted || wanted.includes(id));
}

function verdictOf(
  context: SearchContext,
  { winner, base, gain, clear, counts, complete }: Omit<Optimum, "verdict">,
): string {
  const tried = plural(counts.tried, "candidate");
  if (counts.tried === 0) return "No combination is within the budget.";
  if (!winner) return `None of the ${tried} is feasible.`;
  const subject = complete ? `The best of ${tried}` : `The best of the ${tried} tried`;
  const doubt = clear ? "" : " Another is as good, within the error.";
  if (!gain) return `${subject} was found.${doubt}`;
  const note = base.feasible ? "" : ", which is not feasible";
  if (Math.abs(gain.value) <= CLEAR * gain.error)
    return `${subject} is no different in ${context.goal} from ${base.name}${note}.${doubt}`;
  const amount = formatAmount(context, { ...gain, value: Math.abs(gain.value) });
  const more = gain.value > 0 !== (context.goal === "cost") ? "more" : "less";
  const change = context.goal === "cost" ? `costs ${amount} ${more}` : `gives ${amount} ${more} ${context.goal}`;
  return `${subject} ${change} than ${base.name}${note}.${doubt}`;
}

class Optimiser {
  private readonly race: Race;
  private readonly runners: Runner[] = [];
  private impossible = 0;
  private ruledOut = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly base: Option,
    private readonly space: Space,
  ) {
    this.race = new Race(context);
  }

  /** The points that are valid, and meet the requirements that need no expected work. */
  private admit(points: Point[], report: (share: number) => void): Runner[] {
    const { context, space } = this;
    const requirements = context.study.require.filter((requirement) => !isAboutWork(requirement));
    const admitted = points.flatMap((point, place): Runner[] => {
      report(place / points.length);
      const option = space.optionAt(point);
      if (!option) this.impossible++;
      else if (feasibilityOf(context.analyse(option), requirements).met) return [{ point, option }];
      else this.ruledOut++;
      return [];
    });
    this.runners.push(...admitted);
    return admitted;
  }

  /** The finalists, the best first. */
  private explore(exhaustive: boolean): Runner[] {
    const { context, space } = this;
    let finalists: Runner[] = [];
    let points = space.first(exhaustive);
    // Nobody knows how many passes there will be, so each takes a share of what is left of the bar.
    for (let done = 0; points.length > 0; ) {
      const span = (0.9 - done) * (space.complete ? 1 : 0.25);
      const from = done;
      const admitted = this.admit(points, (share) =>
        context.report(from + 0.1 * span * share, "Checking the requirements"),
      );
      const entrants = [...finalists, ...admitted];
      const report = (share: number, message: string): void =>
        context.report(from + span * (0.1 + 0.9 * share), message);
      if (admitted.length > 0) finalists = this.race.run(entrants, exhaustive, report).slice(0, FINALISTS);
      done += span;
      const room = SEARCH_LIMITS.candidates - space.tried;
      points = [];
      // When the leader has no untried neighbours, those of the other finalists may lead past it.
      for (const { point } of finalists)
        if (points.length === 0 && room > 0 && !space.complete) points = space.around(point, room);
    }
    return finalists;
  }

  private candidateOf({ point, option, seen }: Runner, name: string): Candidate | null {
    if (!seen) return null;
    return {
      decisions: this.space.decisionsAt(point),
      option: this.space.entryAt(point, name),
      investment: option.investment,
      goal: this.inGoal(seen.score),
      work: seen.work,
      cost: seen.cost,
    };
  }

  private inGoal({ value, error }: Estimate): Estimate {
    return { value: GOALS[this.context.goal].sign < 0 ? 0 - value : value, error };
  }

  solve(exhaustive: boolean): Optimum {
    const { context, base, space, race, runners } = this;
    const { histories, settings, study } = context;
    // A requirement that names no figure is a mistake, not a reason to rule everything out.
    context.solve([study], { method: settings.method === "exact" ? "exact" : "simulation", histories: 2 });
    context.warnings.clear();
    context.historiesSimulated = 0;
    const finalists = this.explore(exhaustive);
    if (this.impossible > 0 && this.impossible === space.tried) throw new StudyError(space.firstMistakes);
    const infeasible = this.ruledOut + runners.filter(({ seen }) => !seen?.feasibility.met).length;
    const droppedEarly = runners.filter((runner) => runner.droppedEarly && runner.seen?.feasibility.met).length;

    context.report(0.9, "Confirming the winner and the front on fresh random numbers");
    const contenders = [...new Set([...finalists, ...frontOf(runners, MOST_ON_FRONT)])];
    const standing: Runner = { point: [], option: { ...base, id: "base" } };
    const field = [standing, ...contenders];
    const trial = race.heat(field, histories, `${settings.seed}\nconfirmation`, true);
    context.note(trial.results);
    const cloud = runners.flatMap(({ seen }) =>
      seen?.work ? [{ cost: seen.cost.value, work: seen.work.value, feasible: seen.feasibility.met }] : [],
    );
    const front = frontOf(contenders).flatMap((runner) => this.candidateOf(runner, "From the front") ?? []);
    const lead = (a?: Runner, b?: Runner): Estimate | null =>
      (a && b && trial.lead(trial.results[field.indexOf(a)], trial.results[field.indexOf(b)])) ?? null;
    const beats = (a?: Runner, b?: Runner): boolean => isClear(lead(a, b) ?? { value: 0, error: 0 });
    const feasible = contenders.filter(({ seen }) => seen?.feasibility.met).sort(byStanding);
    const confirmed = feasible.includes(finalists[0]) && !feasible.some((other) => beats(other, finalists[0]));
    const winner: Runner | undefined = confirmed ? finalists[0] : feasible[0];
    const runnerUp = feasible.find((other) => other !== winner);
    const margin = lead(winner, runnerUp);

    const warnings: string[] = [];
    if (winner && !confirmed)
      warnings.push(
        "The search's first choice did not hold on fresh random numbers, so the best finalist there is given.",
      );
    if (winner?.seen?.feasibility.sure === false)
      warnings.push("Whether the winner meets the requirements lies within the error. Run more histories.");
    if (this.impossible > 0)
      warnings.push(`${this.impossible} of the combinations cannot be made. ${space.firstMistakes[0].message}`);
    if (space.tried >= SEARCH_LIMITS.candidates && !space.complete)
      warnings.push(`The search stopped at the limit of ${SEARCH_LIMITS.candidates} candidates.`);
    const met =
      base.investment <= (study.budget ?? Infinity) &&
      feasibilityOf({ ...trial.results[0], ...context.analyse(base) }, study.require).met;
    const optimum: Omit<Optimum, "verdict"> = {
      type: "optimise",
      warnings,
      base: {
        id: base.id,
        name: base.name,
        goal: standing.seen ? this.inGoal(standing.seen.score) : null,
        work: standing.seen?.work ?? null,
        cost: standing.seen?.cost ?? { value: base.investment, error: 0 },
        feasible: met,
      },
      winner: winner ? this.candidateOf(winner, "Optimised") : null,
      runnerUp: runnerUp ? this.candidateOf(runnerUp, "Runner-up") : null,
      margin,
      gain: lead(winner, standing),
      clear: feasible.every((other) => other === winner || beats(winner, other)),
      confirmed,
      front,
      cloud,
      complete: space.complete,
      counts: { combinations: space.size, tried: space.tried, impossible: this.impossible, infeasible, droppedEarly },
      effort: {
        histories: context.historiesSimulated,
        exactSolves: race.exactSolves,
        bruteForceHistories: runners.filter(({ seen }) => seen?.work).length * histories,
      },
    };
    return { ...optimum, verdict: verdictOf(context, optimum) };
  }
}

export function planOptimiser(context: SearchContext, request: Request): () => Optimum {
  const base = request.base === undefined ? context.study.options[0] : context.optionNamed(request.base, "base");
  const axes = chosen(context, request).flatMap((choice) => axesOf(context, base, choice));
  const space = new Space(context, base, axes);
  if (request.exhaustive && !space.canBeExhausted) {
    const message = `More than the limit of ${SEARCH_LIMITS.candidates} combinations are within the budget.`;
    refuse("exhaustive", message, "Narrow the choices, or let the search pick its way.");
  }
  context.allow(EVENTS, 1, [base], 4 * REPLICATES);
  return () => new Optimiser(context, base, space).solve(request.exhaustive);
}
