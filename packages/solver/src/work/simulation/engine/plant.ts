import type { Distribution } from "@meantime/model";
import type { Estimate } from "../../../estimate";
import { sum } from "../../../math/sorted";
import type { WorkFigures } from "../../figures";
import { COST_KINDS } from "../../result";
import { byId } from "../../system/assemblies";
import { type Cause, CURVE_INTERVALS, type Remedy, type System, type Unit, yearsIn } from "../../system/system";
import { isCertain, type Stream, type TimeDistributions } from "../random/streams";
import type { History } from "./history";
import { LossHeadings } from "./losses";
import { DELAY, NONE, PREVENTIVE, REPAIR, UNREPAIRED, WAITING_FOR_CREW, WAITING_FOR_PART } from "./states";
import { Timeline } from "./timeline";
import { TOTALS } from "./totals";

/**
 * One rule of the simulator, in one file of `rules/`. It gives nothing for a plant that does not use it. Otherwise it
 * asks the plant for the random streams and tallies that it needs, and gives the function that adds its state, its
 * timers and its listeners to a history.
 */
export type Rule = (plant: Plant) => ((history: History) => void) | undefined;

/** A run of numbers in every block, each summed over the block's histories. */
export interface Tally {
  from: number;
  size: number;
}

/** What a rule adds to the result, from the means of its tallies. */
export type Report = (read: (tally: Tally) => Estimate[]) => Partial<WorkFigures>;

/** The fixed facts of one kind of work on one unit. Times are random streams, and crews and stores places in the plant's lists. */
export interface WorkPlan {
  state: number;
  delay: number;
  store: number;
  crew: number;
  priority: number;
  callOut: number;
  /** `NONE` if the work is never done. */
  duration: number;
  /** Decides whether it must be done again. */
  rework: number;
}

export const FAILURES: Cause["kind"][] = ["life", "shock", "start"];

const NO_PLANS: ReadonlyMap<number, WorkPlan> = new Map();

/** What every history of a system has in common: its random streams, its tallies and its rules. */
export class Plant {
  readonly streams: Stream[] = [];
  /** Roughly how many events one history has, and the unit that has most. */
  readonly events: number;
  readonly busiest: Unit | undefined;
  /** Whether any two histories can differ. */
  readonly isRandom: boolean;
  readonly crews: System["model"]["crews"];
  readonly stores: System["model"]["stores"];
  readonly timeline: Timeline;
  readonly headings: LossHeadings;
  readonly installers: ((history: History) => void)[];
  readonly reports: Report[] = [];

  /** By unit: the stream of its first life, and that which picks among the modes that share a life. */
  readonly firstLife: number[];
  readonly modeChoice: number[];
  /** By unit: its own repair. And by unit and cause, those of modes that have their own. */
  readonly repairs: WorkPlan[];
  readonly modeRepairs: ReadonlyMap<number, WorkPlan>[];
  /** By store: the stream of its lead time. */
  readonly leadTimes: number[];

  /** How many numbers the tallies have in all. */
  tallied = 0;
  readonly tallies: Record<
    | "totals"
    | "counts"
    | "stops"
    | "lostHours"
    | "itemDownHours"
    | "itemCosts"
    | "costs"
    | "yearCosts"
    | "yearRevenues"
    | "curve"
    | "sliceDownHours"
    | "workedHours"
    | "waitingHours"
    | "demands"
    | "stockOuts"
    | "stockHours",
    Tally
  >;
  /** Where production is more than up or down: its losses by heading and by slice, and the hours at each percent. */
  readonly production: Record<"lost" | "sliceLost" | "levels", Tally> | undefined;
  /** Set by a rule that needs the flow to be metered, or that can blame an item for lack of capacity. */
  metersFlow = false;
  lacksCapacity = false;

  private readonly cycles: number[];
  private readonly load: number[];
  private otherEvents = 2;
  private hasOdds = false;
  private readonly states = new Map<Cause["kind"], Set<number>>();
  private readonly crewPlaces: Map<string | undefined, number>;
  private readonly storePlaces: Map<string | undefined, number>;

  constructor(
    readonly system: System,
    readonly distributions: TimeDistributions,
    rules: readonly Rule[],
  ) {
    const { units, causes, items, model, horizon } = system;
    const totals = this.tally(TOTALS);
    this.crews = byId(model.crews);
    this.stores = byId(model.stores);
    this.crewPlaces = new Map(this.crews.map(({ id }, place) => [id, place]));
    this.storePlaces = new Map(this.stores.map(({ id }, place) => [id, place]));
    this.timeline = new Timeline(horizon);
    this.cycles = units.map((unit) => this.cyclesOf(unit));
    this.load = units.map(({ lives }, unit) => (this.cycles[unit] + 0.5) * (1 + lives.length));

    this.firstLife = units.map(({ key, lives }, unit) => {
      const first = this.streams.length;
      for (const cause of lives)
        this.timeStream(`${key}\nlife${cause.key}`, cause.life, this.cycles[unit] + 1, cause.copies);
      return first;
    });
    this.modeChoice = units.map(({ key, lives }) =>
      lives.some(({ branches }) => branches.length > 0) ? this.chanceStream(`${key}\nmode`, 0.5) : NONE,
    );
    this.repairs = units.map(({ item }, unit) => this.planWork(unit, "repair", item, FAILURES));
    this.modeRepairs = units.map(({ lives }, unit) => {
      if (lives.every(({ remedy, branches }) => !remedy && branches.length === 0)) return NO_PLANS;
      const modes = lives.flatMap((life) => [life, ...life.branches.map(({ cause }) => cause)]);
      return new Map(
        modes.flatMap(({ index, key, remedy }) =>
          remedy ? [[index, this.planWork(unit, `repair${key}`, remedy, FAILURES)]] : [],
        ),
      );
    });
    this.leadTimes = this.stores.map(({ id, leadTime }) => this.timeStream(`${id}\nlead time`, leadTime, 1));
    this.installers = rules.flatMap((rule) => rule(this) ?? []);

    this.headings = new LossHeadings(system, this.states, this.lacksCapacity || this.metersFlow);
    this.tallies = {
      totals,
      counts: this.tally(causes.length),
      stops: this.tally(items.length),
      lostHours: this.tally(this.headings.all.length),
      itemDownHours: this.tally(items.length),
      itemCosts: this.tally(items.length),
      costs: this.tally(COST_KINDS.length),
      yearCosts: this.tally(yearsIn(horizon)),
      yearRevenues: this.tally(yearsIn(horizon)),
      curve: this.tally(CURVE_INTERVALS + 1),
      sliceDownHours: this.tally(this.timeline.slices),
      workedHours: this.tally(this.crews.length),
      waitingHours: this.tally(this.crews.length),
      demands: this.tally(this.stores.length),
      stockOuts: this.tally(this.stores.length),
      stockHours: this.tally(this.stores.length),
    };
    this.production = this.metersFlow
      ? {
          lost: this.tally(this.headings.all.length),
          sliceLost: this.tally(this.timeline.slices),
          levels: this.tally(101),
        }
      : undefined;
    this.events = this.otherEvents + sum(this.load);
    this.busiest = units[this.load.reduce((most, events, unit) => (events > this.load[most] ? unit : most), 0)];
    this.isRandom = this.hasOdds || this.streams.some(({ distribution }) => distribution && !isCertain(distribution));
  }

  tally(size: number): Tally {
    this.tallied += size;
    return { from: this.tallied - size, size };
  }

  /** A source of random times. Its name keys its numbers, so options share their luck. `draws` is a guess for one history. */
  timeStream(name: string, time: Distribution | undefined, draws: number, copies = 1): number {
    if (!time) return NONE;
    return (
      this.streams.push({
        name,
        distribution: this.distributions.of(time, copies).distribution,
        shape: this.distributions.shapeOf(time, copies),
        draws,
      }) - 1
    );
  }

  /** A source of yes or no, with this probability of yes. */
  chanceStream(name: string, probability: number): number {
    if (probability > 0 && probability < 1) this.hasOdds = true;
    return this.streams.push({ name, draws: 0 }) - 1;
  }

  /** Adds to the guess of a history's events, which only sizes the blocks and cannot bias a result. */
  expectEvents(events: number, unit?: number): void {
    if (unit === undefined) this.otherEvents += events;
    else this.load[unit] += events;
  }

  typical(time: Distribution | undefined): number {
    return time ? this.distributions.of(time).typical : 0;
  }

  /** Says that work can be lost in this state through causes of these kinds. */
  mayLose(state: number, kinds: readonly Cause["kind"][]): void {
    for (const kind of kinds) this.states.set(kind, (this.states.get(kind) ?? new Set()).add(state));
  }

  /** Plans a kind of work on a unit. `kinds` are the causes for which the unit is down meanwhile. */
  planWork(
    unit: number,
    name: string,
    { repair, delay, spare, crew, priority }: Remedy,
    kinds: readonly Cause["kind"][],
  ): WorkPlan {
    const { key, item } = this.system.units[unit];
    const isRepair = kinds === FAILURES;
    const state = isRepair ? REPAIR : PREVENTIVE;
    const crewPlace = this.crewPlaces.get(crew) ?? NONE;
    const times = (step: string, time: Distribution | undefined): number =>
      this.timeStream(`${key}\n${name}${step}`, time, this.cycles[unit]);
    this.mayLose(repair ? state : UNREPAIRED, kinds);
    if (delay) this.mayLose(DELAY, kinds);
    if (spare !== undefined) this.mayLose(WAITING_FOR_PART, kinds);
    if (crew !== undefined) this.mayLose(WAITING_FOR_CREW, kinds);
    return {
      state,
      duration: times("", repair),
      delay: times("\ndelay", delay),
      store: this.storePlaces.get(spare) ?? NONE,
      crew: crewPlace,
      priority,
      callOut: times("\ncall-out", this.crews[crewPlace]?.callOutTime),
      rework:
        isRepair && item.repairFailure > 0 ? this.chanceStream(`${key}\n${name}\nrework`, item.repairFailure) : NONE,
    };
  }

  /** A guess at how often a unit is repaired or serviced in one history. */
  private cyclesOf({ item, lives }: Unit): number {
    const { horizon, model } = this.system;
    const speed = Math.max(1, ...model.seasons.map(({ ageing }) => ageing));
    const life = 1 / (speed * sum(lives.map((cause) => 1 / this.distributions.of(cause.life, cause.copies).typical)));
    const repair = item.repair ?? item.modes.find((mode) => mode.repair)?.repair;
    const waits = this.typical(item.delay) + (item.hidden ? (item.inspection?.every ?? Infinity) / 2 : 0);
    const failures = repair ? horizon / (life + waits + this.typical(repair)) : Math.min(1, horizon / life);
    const planned = [...item.tasks, ...(item.preventive ? [item.preventive] : [])].map(
      ({ atAge = Infinity, every = Infinity, duration }) =>
        horizon / (Math.min(atAge / speed, every) + this.typical(duration)),
    );
    const wear = 1 + 3 * (1 - item.restoration);
    return (failures * wear) / (1 - item.repairFailure) + sum(planned);
  }
}
