import { type Mistake, type Option, type Study, StudyError } from "@meantime/model";
import type { Estimate } from "../estimate";
import type { Settings } from "../settings";
import { assumptionsOf } from "./assumptions";
import { solveExactly } from "./exact";
import { scaled, type WorkFigures } from "./figures";
import { beyondExact, workKeysRead } from "./read-figures";
import type { SampleHistory, WorkResult } from "./result";
import { sampleHistory } from "./simulation/block";
import { compile } from "./simulation/compile";
import type { Plant } from "./simulation/engine/plant";
import { isTooBusy } from "./simulation/job";
import type { Outcome } from "./simulation/outcome";
import { TimeDistributions } from "./simulation/random/streams";
import { Simulation } from "./simulation/simulation";
import { hasWork } from "./system/build";
import { cumulativeDemand } from "./system/demand";

/** Told of the share of the options that is done, often. An error that it throws cancels the work. */
type WorkProgress = (share: number, message: string) => void;

interface OptionWork {
  plant: Plant;
  exact?: WorkFigures;
  /** In place of an exact method, or beside one for the figures that it lacks. */
  isSimulated: boolean;
  /** Why it is simulated. */
  reason: string;
  sample?: SampleHistory;
  outcome?: Outcome;
}

function shifted({ value, error }: Estimate, by: number): Estimate {
  return { value: value + by, error };
}

/** Expected work for all of a study's options: exact where it can be, and one shared simulation for the rest. */
export class Work {
  readonly simulation: Simulation | undefined;
  private readonly goal: Study["goal"];
  private readonly seed: string;
  private readonly options = new Map<string, OptionWork>();

  /** `followed` are paths in an option's result that will be read, besides those of the requirements and claims. */
  constructor(study: Study, settings: Settings, onProgress: WorkProgress = () => {}, followed: readonly string[] = []) {
    this.goal = study.goal;
    this.seed = settings.seed;
    const distributions = new TimeDistributions();
    const refusals: Mistake[] = [];
    const working = study.options.filter((option) => hasWork(option.model));
    for (const [index, { id, name, model }] of working.entries()) {
      let done = 0;
      const report = (share: number): void => {
        // A method that gives up hands over to one that starts from nothing.
        done = Math.max(done, share);
        onProgress((index + done) / working.length, working.length > 1 ? `Solving ${name}` : "Solving");
      };
      const plant = compile(model, distributions);
      const solved = settings.method === "simulation" ? undefined : solveExactly(plant.system, report);
      const exact = typeof solved === "string" ? undefined : solved;
      const [lacking] = exact ? beyondExact(workKeysRead(study, id, followed), exact) : [];
      if (settings.method === "exact" && (!exact || (lacking && !settings.explain))) {
        const subject = study.options.length > 1 ? `the option "${name}"` : "this model";
        refusals.push({
          path: "/model",
          message: exact
            ? `The study asks for ${lacking}, which no exact method gives for ${subject}.`
            : `No exact method applies to ${subject}: ${solved}.`,
          fix: 'Use the method "auto" or "simulation".',
        });
      }
      this.options.set(id, {
        plant,
        exact,
        isSimulated: !exact || lacking !== undefined || (settings.explain && !isTooBusy(plant)),
        reason: typeof solved === "string" ? `No exact method applies: ${solved}.` : "Simulation was asked for.",
      });
    }
    if (refusals.length > 0) throw new StudyError(refusals);

    const simulated = [...this.options.values()].filter(({ isSimulated }) => isSimulated);
    if (simulated.length === 0) return;
    const plants = simulated.map(({ plant }) => plant);
    this.simulation = new Simulation(plants, settings, study.goal);
    for (const [index, option] of simulated.entries()) option.outcome = this.simulation.outcomes[index];
  }

  /** `brief` leaves out the sample history and a simulated option's explanation, which are most of a large plant's result. */
  resultOf({ id, investment }: Option, brief = false): WorkResult | undefined {
    const option = this.options.get(id);
    const simulated = option?.outcome?.figures(option.reason);
    const figures = option?.exact ?? simulated;
    if (!option || !figures) return undefined;
    // It is played last, or its recorder would slow the code that V8 makes for all the other histories.
    if (!brief) option.sample ??= sampleHistory(option.plant, this.seed);
    const { system } = option.plant;
    const { currency } = system.model.economics;
    const { demand } = system.model;
    const { curve, items, ...headline } = figures;
    const warnings = [...system.warnings, ...figures.warnings];
    if (!figures.reliability) {
      const remedy = simulated ? "it was simulated" : 'ask for the "explain" setting or a simulation to get it';
      warnings.push({
        code: "reliability-not-exact",
        message: `The exact method cannot give the reliability of redundant items under repair; ${remedy}.`,
      });
    }
    const stops = figures.meanTimeBetweenFailures === undefined ? simulated : figures;
    return {
      ...headline,
      warnings: warnings.map(({ message }) => message),
      warningCodes: warnings.map(({ code }) => code),
      assumptions: assumptionsOf(system),
      horizon: system.horizon,
      ...(currency === undefined ? {} : { currency }),
      ...(demand.unit === undefined ? {} : { unit: demand.unit }),
      demanded: cumulativeDemand(demand)(system.horizon),
      effectiveness: {
        ...scaled(figures.positiveHours, 1 / system.horizon),
        value: figures.positiveHours.value / system.horizon,
      },
      reliability: figures.reliability ?? simulated?.reliability ?? null,
      ...(stops && {
        meanTimeBetweenFailures: stops.meanTimeBetweenFailures,
        meanTimeToRestore: stops.meanTimeToRestore,
      }),
      cost: shifted(figures.cost, investment),
      profit: shifted(figures.profit, -investment),
      items,
      curve,
      sampleHistory: option.sample ?? { until: 0, system: [], items: [], events: [] },
      ...(option.outcome && (option.exact || !brief) ? { explanation: option.outcome.explanation(investment) } : {}),
    };
  }

  outcomeOf(id: string): Outcome | undefined {
    return this.options.get(id)?.outcome;
  }

  /** The error of the difference in the goal between two options that were simulated on shared luck. */
  pairedError(a: string, b: string): number | undefined {
    const [first, second] = [a, b].map((id) =>
      this.options.get(id)?.exact ? undefined : this.options.get(id)?.outcome,
    );
    if (!first || !second || first.isBlindTo(this.goal) || second.isBlindTo(this.goal)) return undefined;
    return this.simulation?.differenceError(first, second);
  }
}
