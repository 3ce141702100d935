import { integrals } from "../common/integral";
import { refuse } from "../common/refuse";
import { meanNodes, NODES_PER_PANEL, panelsOf, type Shape } from "../common/times";
import type { DynamicModule } from "../dynamic/module";
import type { Catalogue } from "../events/catalogue";
import type { EventModel, EventState } from "../events/event-model";
import type { Budget } from "../logic/budget";
import type { Chances } from "../logic/chances";
import { eventsIn, type Literal } from "../logic/circuit";
import { boundsOf, Diagram, Evaluation } from "../logic/diagram";
import { LogicTooLarge } from "../logic/program";
import { gradient } from "../logic/sensitivity";
import type { Forest } from "./forest";
import { type Modularised, modularised } from "./modularised";

/** Operations for following one function over the horizon. */
const OVER_TIME = 4e8;

/** The state of some of a forest's variables at one time, indexed by their numbers. */
export class Moment {
  readonly chances: Chances;
  readonly frequencies: Float64Array;
  /** The standard errors of the probabilities that are simulated. */
  readonly errors: Float64Array;
  readonly models: EventModel[];

  constructor(
    forest: Forest,
    readonly events: number[],
    catalogue: Catalogue = forest.catalogue,
  ) {
    const count = (events.at(-1) ?? 0) + 1;
    this.chances = new Float64Array(2 * count);
    this.frequencies = new Float64Array(count);
    this.errors = new Float64Array(count);
    this.models = events.map((event) => forest.variables[event].eventModel(catalogue));
  }

  at(time: number): this {
    return this.set((model) => model.at(time));
  }

  set(stateOf: (model: EventModel, event: number) => EventState): this {
    this.events.forEach((event, index) => {
      const { probability, complement, frequency, error = 0 } = stateOf(this.models[index], event);
      this.chances[2 * event] = probability;
      this.chances[2 * event + 1] = complement;
      this.frequencies[event] = frequency;
      this.errors[event] = error;
    });
    return this;
  }

  get varies(): boolean {
    return this.models.some(({ shape }) => shape);
  }

  /** Where its events jump or bend up to `horizon`, or nothing if that is at more than `most` places. */
  shape(horizon: number, most: number): Shape | undefined {
    const jumps = new Set<number>();
    const bends = new Set<number>();
    let pace = 0;
    let rate = 0;
    for (const model of this.models) {
      const shape = model.shape?.(horizon) ?? { jumps: [], bends: [], pace: 0 };
      for (const time of shape.jumps) jumps.add(time);
      for (const time of shape.bends) bends.add(time);
      pace = Math.max(pace, shape.pace);
      rate += shape.rate ?? 0;
      if (jumps.size + bends.size > most) return undefined;
    }
    return { jumps: [...jumps], bends: [...bends], pace: Math.max(pace, rate) };
  }

  /** How many panels of a quadrature the budget allows, at `cost` more operations for each time. */
  affordablePanels(cost: number): number {
    return OVER_TIME / this.models.reduce((total, model) => total + (model.cost ?? 40), cost + 200) / NODES_PER_PANEL;
  }

  /** The times and weights of a mean over the horizon, or nothing if they cost too much at `cost` more for each. */
  schedule(horizon: number, cost: number): { jumps: number[]; nodes: { time: number; weight: number }[] } | undefined {
    const most = this.affordablePanels(cost);
    const shape = this.shape(horizon, most);
    const panels = shape && panelsOf(horizon, shape);
    return !panels || panels.length > most ? undefined : { jumps: shape.jumps, nodes: meanNodes(panels) };
  }

  /**
   * The means over the horizon of what `measure` gives, or nothing if they cannot be found to three digits within the
   * budget. `cost` is that of one call.
   */
  means(
    horizon: number,
    cost: number,
    measure: (moment: Moment) => number[],
  ): { jumps: number[]; values: number[] } | undefined {
    const most = this.affordablePanels(cost);
    const shape = this.shape(horizon, most);
    const panels = shape && panelsOf(horizon, shape);
    if (!panels || panels.length > most) return undefined;
    const { values, relativeError } = integrals(panels, 2 * most, (time) => measure(this.at(time)));
    return relativeError > 1e-3 ? undefined : { jumps: shape.jumps, values: values.map((area) => area / horizon) };
  }
}

/** One function of a forest, ready to be evaluated. */
export class Quantified {
  readonly events: number[];
  readonly diagram: Diagram;
  readonly split: Modularised;
  readonly modules: DynamicModule[];
  private evaluation?: Evaluation;

  /** `at` is the place to blame if it is too large. `isSplit` says that its variables are independent already. */
  constructor(forest: Forest, root: Literal, budget: Budget, at: string[], isSplit = false) {
    this.split = isSplit ? { root, outline: root, outputs: new Map() } : modularised(forest, root, at);
    const logic = { circuit: forest.circuit, root: this.split.root };
    this.events = eventsIn(logic);
    this.modules = [...new Set(this.events.flatMap((event) => forest.variables[event].output?.module ?? []))];
    try {
      this.diagram = new Diagram(logic, budget, () =>
        new Moment(forest, this.events)
          .at(forest.catalogue.horizon)
          .chances.map((chance) => (Number.isNaN(chance) ? 0.5 : chance)),
      );
    } catch (error) {
      if (!(error instanceof LogicTooLarge)) throw error;
      refuse(
        at,
        "A vote has too many ways to count its inputs: the limit on min × (inputs − min) is 5 million.",
        "Split it.",
      );
    }
  }

  /** For an exact diagram. The evaluation is reused by the next call. */
  evaluate({ chances }: Moment): Evaluation {
    this.evaluation ??= new Evaluation(this.diagram);
    return this.evaluation.at(chances);
  }

  get isSimulated(): boolean {
    return this.modules.some(({ solution }) => solution.method === "simulation");
  }

  /** The standard error that simulated modules give an exact diagram's probability, to first order. */
  error(moment: Moment): number {
    const slopes = gradient(this.evaluate(moment), moment.errors.length);
    const terms = this.events.map((event) => slopes[event] * moment.errors[event]);
    return Math.sqrt(terms.reduce((total, term) => total + term * term, 0));
  }

  bounds(moment: Moment): [lower: number, upper: number] {
    if (!this.diagram.exact) return boundsOf(this.diagram, moment.chances);
    const { probability } = this.evaluate(moment);
    return [probability, probability];
  }
}
