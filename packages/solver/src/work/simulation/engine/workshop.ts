import { RANK, Timer } from "./agenda";
import type { Asset } from "./asset";
import { CrewPool } from "./crews";
import type { History } from "./history";
import { tellOf } from "./listeners";
import type { WorkPlan } from "./plant";
import { DELAY, NONE, UNREPAIRED, UNSET, WAITING_FOR_CREW, WAITING_FOR_PART } from "./states";
import { Stockroom } from "./stores";

/** How far an order has come, in the order in which it passes them. */
export enum Stage {
  closed,
  neverDone,
  delayed,
  awaitingPart,
  postponed,
  awaitingCrew,
  calledOut,
  working,
}

/** What a rule says of work during whose waits the asset runs on. */
export interface RunningWork {
  /** Asked before the crew is, and again as the work is about to start. */
  mayStart(): boolean;
  /** Takes the asset down. False if it could not after all. */
  start(): boolean;
  /** Gives the asset back, in place of the plain restoration. */
  finish(): void;
}

/** One kind of work on one asset, which is opened again each time that it is needed. */
export class WorkOrder extends Timer {
  stage = Stage.closed;
  cause = NONE;
  /** The item that pays for it. */
  item = NONE;
  /** It makes the asset new, whatever the item's `restoration`. */
  renews = false;
  started = UNSET;
  isCalledOut = false;
  readonly crew: CrewPool | undefined;
  readonly store: Stockroom | undefined;
  // From its plan.
  readonly state: number;
  readonly delay: number;
  readonly callOut: number;
  readonly duration: number;
  readonly rework: number;
  readonly priority: number;
  // Its place in a `WaitingLine`.
  ahead: WorkOrder | undefined = undefined;
  behind: WorkOrder | undefined = undefined;

  constructor(
    private readonly workshop: Workshop,
    readonly asset: Asset,
    plan: WorkPlan,
    readonly running: RunningWork | undefined,
  ) {
    super(RANK.ends);
    this.crew = workshop.crews[plan.crew];
    this.store = workshop.stores[plan.store];
    this.state = plan.state;
    this.delay = plan.delay;
    this.callOut = plan.callOut;
    this.duration = plan.duration;
    this.rework = plan.rework;
    this.priority = plan.priority;
  }

  fire(): void {
    this.workshop.advance(this);
  }
}

/** Takes each order through its delay, its part, its crew and the work itself. */
export class Workshop {
  readonly crews: CrewPool[];
  readonly stores: Stockroom[];
  readonly orders: WorkOrder[] = [];
  /** Orders that have their part but may not start yet, oldest first. */
  readonly postponed: WorkOrder[] = [];

  constructor(readonly history: History) {
    this.crews = history.plant.crews.map((crew, index) => new CrewPool(history, crew, index));
    this.stores = history.plant.stores.map((store, index) => new Stockroom(history, store, index));
  }

  /** Without `running`, the asset is down from the moment that the order is opened. */
  order(asset: Asset, plan: WorkPlan, running?: RunningWork): WorkOrder {
    const order = this.history.agenda.add(new WorkOrder(this, asset, plan, running));
    this.orders.push(order);
    return order;
  }

  reset(): void {
    const { crews, stores } = this;
    if (this.postponed.length > 0) this.postponed.length = 0;
    for (let index = 0; index < crews.length; index++) crews[index].reset();
    for (let index = 0; index < stores.length; index++) stores[index].reset();
  }

  /** At the horizon. */
  finish(): void {
    const { orders, crews, stores } = this;
    for (let index = 0; index < orders.length; index++) {
      const order = orders[index];
      if (order.stage === Stage.working) order.crew?.pay(order);
      order.stage = Stage.closed;
    }
    for (let index = 0; index < crews.length; index++) crews[index].countWaiting();
    for (let index = 0; index < stores.length; index++) stores[index].finish();
  }

  /** For an order that is closed. */
  open(order: WorkOrder, cause: number): void {
    const { asset } = order;
    order.cause = cause;
    order.item = asset.wholeItem === NONE ? this.history.partAtFault(asset, cause).index : asset.wholeItem;
    order.isCalledOut = false;
    if (order.running === undefined) asset.order = order;
    if (order.duration === NONE) this.wait(order, Stage.neverDone, UNREPAIRED);
    else if (order.delay === NONE) this.getPart(order);
    else {
      this.wait(order, Stage.delayed, DELAY);
      this.setTimer(order, order.delay);
    }
  }

  private wait(order: WorkOrder, stage: Stage, state: number): void {
    order.stage = stage;
    if (order.running === undefined) this.history.keepDown(order.asset, state, order.cause);
  }

  private setTimer(order: WorkOrder, stream: number): void {
    const { agenda, draws, on } = this.history;
    draws.time(stream);
    if (on.drawn.length > 0) tellOf(on.drawn, stream);
    order.set(agenda.now + draws.value);
  }

  private getPart(order: WorkOrder): void {
    if (order.store === undefined || order.store.request(order)) this.getCrew(order);
    else this.wait(order, Stage.awaitingPart, WAITING_FOR_PART);
  }

  getCrew(order: WorkOrder): void {
    if (this.postpones(order)) return;
    if (order.crew === undefined || order.crew.request(order)) this.callOut(order);
    else this.wait(order, Stage.awaitingCrew, WAITING_FOR_CREW);
  }

  /** Sets the order aside if it may not start. It holds no crew meanwhile, which may be needed for what it waits on. */
  postpones(order: WorkOrder): boolean {
    if (order.running === undefined || order.running.mayStart()) return false;
    this.setAside(order);
    return true;
  }

  private setAside(order: WorkOrder): void {
    order.stage = Stage.postponed;
    order.isCalledOut = false;
    this.postponed.push(order);
  }

  /** Lets the oldest postponed order that may now start go on. False if there is none. */
  resumePostponed(): boolean {
    const place = this.postponed.findIndex(({ running }) => running?.mayStart());
    if (place >= 0) this.getCrew(this.postponed.splice(place, 1)[0]);
    return place >= 0;
  }

  /** For an order that has its crew member, if it needs one. */
  callOut(order: WorkOrder): void {
    if (order.callOut === NONE || order.isCalledOut === true) this.start(order);
    else {
      this.wait(order, Stage.calledOut, WAITING_FOR_CREW);
      this.setTimer(order, order.callOut);
    }
  }

  private arrive(order: WorkOrder): void {
    order.isCalledOut = true;
    if (this.postpones(order)) order.crew?.recall();
    else if (order.crew && !order.crew.isOnShift()) {
      order.stage = Stage.awaitingCrew;
      order.crew.standDown(order);
    } else this.start(order);
  }

  private start(order: WorkOrder): void {
    const { running } = order;
    order.stage = Stage.working;
    order.started = this.history.agenda.now;
    if (running === undefined) this.history.keepDown(order.asset, order.state, order.cause);
    else if (running.start()) order.asset.order = order;
    else {
      order.crew?.recall();
      this.setAside(order);
      return;
    }
    this.work(order);
  }

  private work(order: WorkOrder): void {
    const { agenda, draws, on } = this.history;
    draws.time(order.duration);
    if (on.drawn.length > 0) tellOf(on.drawn, order.duration);
    const roster = order.crew === undefined ? undefined : order.crew.roster;
    order.set(
      roster !== undefined
        ? roster.after(agenda.now, draws.value, this.history.plant.system.horizon)
        : agenda.now + draws.value,
    );
  }

  /** The order's timer has run out. */
  advance(order: WorkOrder): void {
    if (order.stage === Stage.working) this.complete(order);
    else if (order.stage === Stage.delayed) this.getPart(order);
    else this.arrive(order);
  }

  private complete(order: WorkOrder): void {
    const { history } = this;
    const { asset, crew } = order;
    if (order.rework !== NONE && history.draws.uniform(order.rework) < asset.unit.item.repairFailure) {
      history.recorder?.noteOn(asset, "is repaired again, as the repair did not work");
      this.work(order);
      return;
    }
    order.stage = Stage.closed;
    asset.order = undefined;
    if (crew !== undefined) {
      crew.pay(order);
      crew.release();
    }
    if (order.running !== undefined) order.running.finish();
    else history.restore(asset, order.renews === true ? 1 : asset.restoration);
    if (crew !== undefined) crew.dispatch();
  }

  /** Calls an order off, whatever its stage. A part that has not been fitted goes back. The asset stays as it is. */
  cancel(order: WorkOrder): void {
    const { stage, crew, store, asset } = order;
    order.stage = Stage.closed;
    order.cancel();
    if (asset.order === order) asset.order = undefined;
    if (stage >= Stage.awaitingPart && stage < Stage.working) store?.takeBack(order, stage > Stage.awaitingPart);
    if (stage === Stage.postponed) this.postponed.splice(this.postponed.indexOf(order), 1);
    if (stage === Stage.awaitingCrew) crew?.withdraw(order);
    if (stage === Stage.working) crew?.pay(order);
    if (stage >= Stage.calledOut) crew?.recall();
  }
}
