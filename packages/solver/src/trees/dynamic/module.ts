import { formatNumber } from "../../format";
import { ChainTooHard } from "../../math/markov";
import type { Settings } from "../../settings";
import type { Catalogue } from "../events/catalogue";
import type { Node } from "./graph";
import { type Intervention, intervened, type Machine, machineFor } from "./machine";
import { markovSolution } from "./markov-solution";
import { withoutIrrelevant } from "./relevance";
import { IGNORED, initialState } from "./rules";
import { findSequences, ownChances, type Sequence } from "./sequences";
import { simulatedSolution } from "./simulated-solution";
import type { ModuleSolution, Patterns } from "./solution";
import { type Ordering, type StateSpace, stateSpaceOf } from "./state-space";
import { Symmetries } from "./symmetry";

/** Limits on work, in elements handled. One takes about 20 ns. */
const CHAIN_WORK = 5e7;
const SEARCH_WORK = 2e7;
const IMPORTANCE_WORK = 6e7;
const DRAW_WORK = 3e5;
const OPERATIONS_PER_ELEMENT = 15;
const FEWEST_HISTORIES = 1000;

export type ModuleSettings = Pick<Settings, "method" | "seed" | "histories">;

/** The outputs at the horizon if one event or toss is made to happen at the start, and if it cannot happen. */
interface WhatIf {
  element: number;
  /** What the other two are to be held against: a simulation shares its luck with them. */
  plain: Patterns;
  happens: Patterns;
  never: Patterns;
}

/**
 * An independent part of a tree in which order matters (Gulati and Dugan, 1997). It is a Markov chain if its events have
 * constant rates and the chain fits the budget, and is simulated otherwise. Nothing is computed until it is asked for.
 */
export class DynamicModule {
  private built?: Machine;
  private solved?: ModuleSolution;
  private space?: StateSpace;
  private readonly found = new Map<number, Sequence[]>();
  private lastDraw?: { catalogue: Catalogue; solution: ModuleSolution };

  constructor(
    readonly outputs: Node[],
    private readonly catalogue: Catalogue,
    private readonly settings: ModuleSettings,
    private readonly report: (message: string) => void = () => {},
  ) {}

  get machine(): Machine {
    this.built ??= machineFor(this.outputs, this.catalogue);
    return this.built;
  }

  /** The elements that can affect an output. */
  get relevant(): number[] {
    const state = withoutIrrelevant(this.machine, initialState(this.machine));
    return [...state.keys()].filter((index) => state[index] !== IGNORED);
  }

  /** Why it cannot be a Markov chain whatever its size, if so. */
  get obstacle(): "asked" | "ageing" | undefined {
    if (this.settings.method === "simulation") return "asked";
    const lives = this.relevant.flatMap((index) => this.machine.elements[index].life ?? []);
    return lives.some(({ rate }) => rate === undefined) ? "ageing" : undefined;
  }

  get solution(): ModuleSolution {
    if (this.solved) return this.solved;
    this.report("Building the Markov chain of a dynamic tree");
    this.solveWithin(CHAIN_WORK);
    const { histories } = this.settings;
    this.solved ??= this.simulate(this.machine, histories && Math.max(histories, FEWEST_HISTORIES));
    return this.solved;
  }

  /** Tries for a chain within `mostWork`, and tells whether the module has a solution. */
  solveWithin(mostWork: number): boolean {
    if (this.solved || this.obstacle) return this.solved !== undefined;
    this.space = stateSpaceOf(this.machine, this.catalogue.horizon, mostWork);
    this.solved = this.follow(this.space, 300);
    return this.solved !== undefined;
  }

  private follow(space: StateSpace | undefined, steps: number): ModuleSolution | undefined {
    const { horizon } = this.catalogue;
    try {
      const solution = space && markovSolution(space, this.outputs.length, horizon, steps);
      solution?.at(horizon);
      return solution;
    } catch (error) {
      if (error instanceof ChainTooHard) return undefined;
      throw error;
    }
  }

  private chainOf(machine: Machine, mostWork: number, ordering?: Ordering): ModuleSolution | undefined {
    return this.follow(stateSpaceOf(machine, this.catalogue.horizon, mostWork, ordering), 1);
  }

  private simulate(machine: Machine, histories: number | undefined, chances?: number[]): ModuleSolution {
    const targets = new Set([...this.outputs.map((_, bit) => 1 << bit), (1 << this.outputs.length) - 1]);
    return simulatedSolution(machine, {
      horizon: this.catalogue.horizon,
      // Modules are independent, so each has luck of its own.
      seed: [this.settings.seed, ...this.outputs.map(({ key }) => key)].join("\n"),
      histories,
      sequences: [...targets].flatMap((target) => this.sequences(target)),
      chances,
      onRound: (done) => this.report(`Simulating a dynamic tree: ${formatNumber(done)} histories`),
    });
  }

  /** Those that bring about all the outputs in `target`, one bit for each. */
  sequences(target: number): Sequence[] {
    // A chain needs only the few that are listed, and a simulation as many as can be had.
    const work = this.solved?.method === "markov" ? SEARCH_WORK / 4 : SEARCH_WORK;
    const found = this.found.get(target) ?? findSequences(this.machine, target, this.catalogue.horizon, work);
    this.found.set(target, found);
    return found;
  }

  /** The work of one chain like its own, or Infinity if it is simulated. */
  private get chainWork(): number {
    return this.solution.method === "markov" ? (this.space?.work ?? 0) : Infinity;
  }

  private historiesWithin(work: number): number {
    return Math.max(FEWEST_HISTORIES, Math.floor(work / (3 * this.machine.elements.length + 200)));
  }

  /** Operations for one draw of the parameters. */
  get drawCost(): number {
    return OPERATIONS_PER_ELEMENT * Math.min(DRAW_WORK, this.chainWork + 200 * this.machine.elements.length);
  }

  /** Its solution for other values of the parameters. A large module gets a short simulation. */
  solutionIn(catalogue: Catalogue): ModuleSolution {
    if (catalogue === this.catalogue) return this.solution;
    if (this.lastDraw?.catalogue === catalogue) return this.lastDraw.solution;
    const machine = machineFor(this.outputs, catalogue);
    const { horizon } = catalogue;
    const isUnchanged = fingerprint(machine, horizon) === fingerprint(this.machine, this.catalogue.horizon);
    const solution = isUnchanged ? this.solution : this.redrawn(machine, catalogue);
    this.lastDraw = { catalogue, solution };
    return solution;
  }

  private redrawn(machine: Machine, catalogue: Catalogue): ModuleSolution {
    const twin = new DynamicModule(this.outputs, catalogue, this.settings);
    twin.built = machine;
    const chain = this.chainWork <= DRAW_WORK && !twin.obstacle ? twin.chainOf(machine, 10 * DRAW_WORK) : undefined;
    if (chain) return chain;
    for (const target of [...this.outputs.map((_, bit) => 1 << bit), (1 << this.outputs.length) - 1])
      twin.found.set(target, this.sequences(target).slice(0, 200));
    return twin.simulate(machine, this.historiesWithin(DRAW_WORK));
  }

  /** The outputs at the horizon if failures at one instant always come in the worst order, or the best. */
  withOrder(ordering: Ordering): Patterns | undefined {
    const solution = this.chainWork < Infinity ? this.chainOf(this.machine, CHAIN_WORK, ordering) : undefined;
    return solution?.at(this.catalogue.horizon);
  }

  /** For each event and toss that can affect an output. Those that a symmetry exchanges share one answer. It is one `among` several modules. */
  whatIfs(among: number): { answers: WhatIf[]; simulated: boolean } {
    const { machine } = this;
    const { horizon } = this.catalogue;
    const { representatives } = new Symmetries(machine);
    const asked = this.relevant.filter((index) => machine.elements[index].node.cause);
    const distinct = [...new Set(asked.map((index) => representatives[index]))];
    const share = IMPORTANCE_WORK / (2 * distinct.length * among);
    const answerBy = (solve: (changed: Machine) => ModuleSolution | undefined): WhatIf[] | undefined => {
      const under = (intervention?: Intervention): Patterns | undefined =>
        solve(intervention ? intervened(machine, intervention) : machine)?.at(horizon);
      const plain = under();
      const answers = new Map<number, Omit<WhatIf, "element">>();
      for (const element of distinct) {
        this.report("Ranking the events of a dynamic tree");
        const happens = under({ element, happens: true });
        const never = happens && under({ element, happens: false });
        if (!plain || !happens || !never) return undefined;
        answers.set(element, { plain, happens, never });
      }
      return asked.flatMap((element) => {
        const answer = answers.get(representatives[element]);
        return answer ? { element, ...answer } : [];
      });
    };
    // Singling one element out costs a chain some of its symmetry.
    const exact = 2 * this.chainWork <= share ? answerBy((changed) => this.chainOf(changed, 3 * share)) : undefined;
    if (exact) return { answers: exact, simulated: false };
    const histories = Math.min(10_000, this.historiesWithin(share));
    const chances = ownChances(machine, horizon);
    return { answers: answerBy((changed) => this.simulate(changed, histories, chances)) ?? [], simulated: true };
  }
}

/** Equal for two machines of one module if their numbers are. */
function fingerprint({ elements }: Machine, horizon: number): string {
  const shares = [1e-3, 0.1, 0.5, 1];
  return elements
    .map(({ life, min, probability, dormantAgeing }) =>
      [horizon, min, probability, dormantAgeing, ...shares.map((share) => life?.hazardAt(share * horizon))].join(),
    )
    .join();
}
