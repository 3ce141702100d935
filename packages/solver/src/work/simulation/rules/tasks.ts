import type { Unit } from "../../system/system";
import { RANK } from "../engine/agenda";
import type { AgeAlarm, Asset } from "../engine/asset";
import type { History } from "../engine/history";
import { tell } from "../engine/listeners";
import type { Rule, WorkPlan } from "../engine/plant";
import { COST, NONE, PREVENTIVE, SHUTDOWN, UNDETECTED, UP } from "../engine/states";
import { type RunningWork, Stage, type WorkOrder } from "../engine/workshop";
import { recur } from "./calendar";
import { RedundancyGuard } from "./redundancy-guard";

/** One planned task of one asset. Falling due again while it waits, or is being done, changes nothing. */
class PlannedTask implements RunningWork, AgeAlarm {
  /** The asset's age at which it next falls due. */
  age = Infinity;
  private isDueByCalendar = false;
  private isDueByAge = false;
  /** The hidden failure that the asset had as the work started. */
  private hiddenFailure = NONE;
  private readonly order: WorkOrder;
  private readonly guard: RedundancyGuard;

  constructor(
    private readonly history: History,
    private readonly asset: Asset,
    readonly cause: Unit["tasks"][number],
    plan: WorkPlan,
  ) {
    this.order = history.workshop.order(asset, plan, this);
    this.order.renews = cause.plan.restoration === 1;
    this.guard = history.shared(RedundancyGuard);
    if (cause.plan.atAge !== undefined) asset.addAlarm(this);
    this.rewind();
    recur(history, RANK.plannedWork, cause.plan, () => {
      this.fallDue();
      this.isDueByCalendar = true;
    });
  }

  rewind(): void {
    this.age = this.cause.plan.atAge ?? Infinity;
  }

  ring(): void {
    this.age = Infinity;
    this.fallDue();
    this.isDueByAge = true;
  }

  fallDue(): void {
    if (this.order.stage !== Stage.closed) return;
    this.isDueByCalendar = false;
    this.isDueByAge = false;
    this.history.workshop.open(this.order, this.cause.index);
  }

  mayStart(): boolean {
    const { asset } = this;
    if (asset.state !== UP) return asset.state === UNDETECTED;
    return this.cause.plan.mayStopSystem || !this.guard.forbids(asset);
  }

  start(): boolean {
    const { history, asset, cause } = this;
    const wasUp = asset.state === UP;
    this.hiddenFailure = wasUp ? NONE : asset.cause;
    history.seize(asset);
    history.keepDown(asset, PREVENTIVE, cause.index);
    if (wasUp && !cause.plan.mayStopSystem && !this.changeOver()) return false;
    history.counts[cause.index]++;
    if (cause.cost > 0) history.accounts.book(COST.preventive, cause.cost, cause.item);
    return true;
  }

  /** The spare is started first, as an operator would do it. If it fails to start, the asset runs on. */
  private changeOver(): boolean {
    const { history, asset } = this;
    tell(history.on.changeOver);
    if (asset.cause !== this.cause.index) return false;
    if (!this.guard.forbids(asset)) return true;
    history.bringUp(asset);
    return false;
  }

  finish(): void {
    const { history, asset } = this;
    const { restoration, atAge = Infinity } = this.cause.plan;
    // Work that leaves the asset at least as old as its trigger comes again after as many hours more.
    this.age = asset.age + atAge;
    if (restoration < 1 && this.hiddenFailure !== NONE) history.keepDown(asset, UNDETECTED, this.hiddenFailure);
    else if (restoration > 0) history.restore(asset, restoration);
    else {
      if (asset.age < atAge) this.rewind();
      history.bringUp(asset);
    }
  }

  /** The asset has been repaired or renewed, which may leave nothing for this task to do. */
  reconsider(): void {
    const { asset, order } = this;
    const isYoung = asset.age < (this.cause.plan.atAge ?? Infinity);
    const isStillDue = this.isDueByCalendar || (this.isDueByAge && !isYoung);
    if (order.stage !== Stage.closed && (!isStillDue || asset.state === SHUTDOWN)) this.history.workshop.cancel(order);
    if (isYoung || (order.stage === Stage.closed && this.age === Infinity)) this.rewind();
  }
}

/** Planned tasks. The item runs on until the part and the crew are there, and until the system can spare it. */
export const tasks: Rule = (plant) => {
  const { units } = plant.system;
  if (units.every((unit) => unit.tasks.length === 0)) return undefined;
  const plans = units.map(({ item, tasks: causes }, unit) =>
    causes.map(({ key, plan: { duration, crew = item.crew, spare } }) =>
      plant.planWork(unit, `task${key}`, { repair: duration, crew, spare, priority: item.priority }, []),
    ),
  );
  plant.mayLose(PREVENTIVE, ["task"]);
  return (history) => {
    const { on, assets } = history;
    const tasksOf = assets.map((asset) =>
      asset.unit.tasks.map((cause, place) => new PlannedTask(history, asset, cause, plans[asset.index][place])),
    );
    const all = tasksOf.flat();
    on.restored.push((asset) => {
      for (const task of tasksOf[asset.index]) task.reconsider();
    });
    on.warned.push(({ index, unit }) =>
      tasksOf[index].find(({ cause }) => cause.plan.id === unit.item.inspection?.task)?.fallDue(),
    );
    on.finish.push(() => {
      for (const task of all) task.rewind();
    });
  };
};
