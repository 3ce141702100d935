import type { Cause } from "../../system/system";
import type { Draws } from "../random/draws";
import { Accounts } from "./accounts";
import { Ageing } from "./ageing";
import { Agenda, type Timer } from "./agenda";
import { Asset, ItemClock } from "./asset";
import { Listeners, tell, tellOf } from "./listeners";
import { Outages } from "./outages";
import type { Plant, Tally } from "./plant";
import type { Recorder } from "./recorder";
import { COST, NONE, UP } from "./states";
import { Structure } from "./structure";
import { Workshop } from "./workshop";

/**
 * The state of one simulated life of a system, and what can befall an asset in it: it fails, is kept down, and is
 * restored. Everything else is a rule, which listens here and acts through these methods.
 */
export class History {
  readonly on = new Listeners();
  /** All the plant's tallies, summed over the histories of a block. */
  readonly tallies: Float64Array;
  readonly agenda: Agenda;
  readonly accounts: Accounts;
  readonly ageing: Ageing;
  readonly assets: Asset[];
  readonly structure: Structure;
  readonly outages: Outages;
  readonly workshop: Workshop;
  /** By shock: its next strike. */
  readonly shockTimers: Timer[] = [];
  /** How often each cause has come about. */
  readonly counts: Float64Array;
  private readonly items: ItemClock[] = [];
  private readonly itemDownHours: Float64Array;
  /** By cause: the item of the units with parts that it can fail. */
  private readonly owners: Int32Array;
  /** Whether any rule has something to do after every event. */
  private readonly hasAftermath: boolean;
  /** Whether any rule listens for failures and their repair; for the end of work; and for a change of state. */
  private readonly hearsFailures: boolean;
  private readonly hearsRestoring: boolean;
  private readonly hearsChanges: boolean;
  private readonly services = new Map<unknown, unknown>();

  constructor(
    readonly plant: Plant,
    readonly draws: Draws,
    readonly recorder: Recorder | undefined,
    /** Adds to this history alone, as a rule does to all. */
    extend?: (history: History) => void,
  ) {
    const { system, tallies } = plant;
    this.tallies = new Float64Array(plant.tallied);
    this.counts = this.sums(tallies.counts);
    this.itemDownHours = this.sums(tallies.itemDownHours);
    this.agenda = new Agenda(plant);
    this.accounts = new Accounts(plant, this.agenda, (tally) => this.sums(tally));
    this.ageing = new Ageing(draws);
    for (const { parent } of system.items)
      this.items.push(new ItemClock(this.items.length, parent === NONE ? undefined : this.items[parent]));
    this.assets = system.units.map((unit, index) => {
      const clock = unit.agesWhileDown ? this.agenda.always : this.agenda.whileUp;
      return new Asset(index, unit, this.items[unit.place], clock, plant.firstLife[index]);
    });
    const assemblies = new Set(this.items.map(({ assembly }) => assembly));
    for (const asset of this.assets)
      if (!asset.item.assembly && !assemblies.has(asset.item) && asset.unit.item.quantity === 1)
        asset.wholeItem = asset.item.index;
    this.owners = new Int32Array(system.causes.length).fill(NONE);
    for (const { unit, item } of this.assets.filter(({ hasParts }) => hasParts))
      for (const life of unit.lives)
        for (const { index } of [life, ...life.branches.map(({ cause }) => cause)]) this.owners[index] = item.index;
    this.structure = new Structure(system, this.assets);
    this.outages = new Outages(this);
    this.workshop = new Workshop(this);
    for (const asset of this.assets) {
      const plans = plant.modeRepairs[asset.index];
      asset.repair = this.workshop.order(asset, plant.repairs[asset.index]);
      if (plans.size > 0)
        asset.modeRepairs = new Map([...plans].map(([cause, plan]) => [cause, this.workshop.order(asset, plan)]));
    }
    recorder?.follow(this);
    for (const install of plant.installers) install(this);
    extend?.(this);
    this.agenda.seal();
    const { changeOver, settled, failure, repair, done, restored, changed } = this.on;
    this.hearsFailures = failure.length + repair.length > 0;
    this.hearsRestoring = done.length + restored.length > 0;
    this.hearsChanges = changed.length > 0 || recorder !== undefined;
    this.hasAftermath = changeOver.length + settled.length > 0 || this.workshop.orders.some(({ running }) => running);
  }

  sums({ from, size }: Tally): Float64Array {
    return this.tallies.subarray(from, from + size);
  }

  /** The one object of a class that several rules work with. */
  shared<T>(Service: new (history: History) => T): T {
    if (!this.services.has(Service)) this.services.set(Service, new Service(this));
    return this.services.get(Service) as T;
  }

  reset(): void {
    const { assets, ageing } = this;
    this.draws.nextHistory();
    this.agenda.reset();
    this.structure.reset();
    this.outages.reset();
    this.workshop.reset();
    this.accounts.profit = 0;
    for (let index = 0; index < assets.length; index++) {
      const asset = assets[index];
      asset.age = asset.initialAge;
      asset.pace = 1;
      ageing.beginLife(asset);
      ageing.resume(asset);
    }
    tell(this.on.reset);
  }

  /** At the horizon. It leaves every asset up for the next history. */
  finish(): void {
    const { assets } = this;
    this.outages.finish();
    this.workshop.finish();
    tell(this.on.finish);
    for (let index = 0; index < assets.length; index++) {
      const asset = assets[index];
      if (asset.state === UP) continue;
      this.endDowntime(asset);
      asset.state = UP;
      asset.order = undefined;
    }
  }

  /** Time has moved on to an event, or to the horizon. */
  elapse(): void {
    if (this.agenda.systemUp === false) this.outages.accrue();
    tell(this.on.elapsed);
  }

  /** The asset has reached the age of its failure, or of an alarm. */
  comeOfAge(asset: Asset): void {
    const cause = asset.onlyCause;
    if (this.hearsFailures === true || cause === NONE || asset.alarms !== undefined) {
      this.comeOfAgeByRules(asset);
      return;
    }
    asset.isAgeing = false;
    asset.age = asset.failureAge;
    this.count(cause, asset.onlyCost);
    this.openRepair(asset, cause);
  }

  private comeOfAgeByRules(asset: Asset): void {
    const { ageing } = this;
    const alarm = asset.alarms === undefined ? undefined : ageing.nextAlarm(asset);
    asset.isAgeing = false;
    asset.age = alarm === undefined ? asset.failureAge : Math.max(asset.age, alarm.age);
    if (alarm !== undefined) {
      alarm.ring();
      if (asset.state === UP && !asset.isAgeing) ageing.resume(asset);
    } else if (asset.onlyLife !== undefined) this.fail(asset, asset.onlyLife);
    else {
      const life = asset.unit.lives[asset.failingLife];
      this.endLife(asset, life.branches.length === 0 ? life : this.chooseMode(asset));
    }
  }

  /** Its `failingLife` ends, in this mode, for an asset that has stopped ageing. */
  endLife(asset: Asset, cause: Cause): void {
    if (asset.faults.length === 0 || !asset.faults.includes(cause)) this.fail(asset, cause);
    if (asset.state !== UP) return;
    this.ageing.outlive(asset);
    if (!asset.isAgeing) this.ageing.resume(asset);
  }

  private chooseMode(asset: Asset): Cause {
    const life = asset.unit.lives[asset.failingLife];
    let left = this.draws.uniform(this.plant.modeChoice[asset.index]);
    for (const { cause, share } of life.branches) {
      left -= share;
      if (left < 0) return cause;
    }
    return life;
  }

  /** Whether something happens that has this probability. `subject` and `place` tell listeners what it is. */
  happens(stream: number, probability: number, subject: object, place: number): boolean {
    const { chance } = this.on;
    let happens = this.draws.uniform(stream) < probability;
    for (let index = 0; index < chance.length; index++) happens = chance[index](subject, place, happens);
    return happens;
  }

  /** Fails an asset that is up. */
  fail(asset: Asset, cause: Cause): void {
    const { failure } = this.on;
    this.count(cause.index, cause.cost);
    for (let index = 0; index < failure.length; index++) if (failure[index](asset, cause)) return;
    this.repair(asset, cause.index);
  }

  private count(cause: number, cost: number): void {
    this.counts[cause]++;
    if (cost > 0) this.accounts.book(COST.repairs, cost, this.plant.system.causes[cause].item);
  }

  /** Starts on a failure that is known. */
  repair(asset: Asset, cause: number): void {
    const { repair } = this.on;
    for (let index = 0; index < repair.length; index++) if (repair[index](asset, cause)) return;
    this.openRepair(asset, cause);
  }

  openRepair(asset: Asset, cause: number): void {
    const order = asset.modeRepairs === undefined ? asset.repair : (asset.modeRepairs.get(cause) ?? asset.repair);
    if (order === undefined) return;
    order.renews = false;
    this.workshop.open(order, cause);
  }

  /** Replaces an asset, by its own repair, for a failure that may be another's. */
  openReplacement({ repair }: Asset, cause: number): void {
    if (!repair) return;
    repair.renews = true;
    this.workshop.open(repair, cause);
  }

  /** Ends whatever holds an asset, for other work to take it. */
  seize(asset: Asset): void {
    if (asset.order) this.workshop.cancel(asset.order);
    tellOf(this.on.seized, asset);
  }

  /** The part of an asset that a cause belongs to, or else the asset's own item. */
  partAtFault({ item, hasParts }: Asset, cause: number): ItemClock {
    return hasParts && this.owners[cause] === item.index ? this.items[this.plant.system.causes[cause].item] : item;
  }

  /** Takes an asset down, or changes why it is. */
  keepDown(asset: Asset, state: number, cause: number): void {
    const wasUp = asset.state === UP;
    asset.state = state;
    asset.cause = cause;
    if (wasUp) {
      if (asset.isAgeing === true) this.ageing.pause(asset);
      asset.since = this.agenda.now;
      if (asset.wholeItem === NONE) this.beginDowntime(asset);
      this.structure.lose(asset);
    }
    if (this.hearsChanges === false) return;
    if (wasUp) this.announce(asset);
    this.recorder?.changed(asset, wasUp);
  }

  /** The work on an asset is done, and has taken off this share of its age. */
  restore(asset: Asset, restoration: number): void {
    this.ageing.rejuvenate(asset, restoration);
    if (this.hearsRestoring === false || !this.isKeptDown(asset)) this.returnToService(asset);
  }

  private isKeptDown(asset: Asset): boolean {
    const { done } = this.on;
    for (let index = 0; index < done.length; index++) if (done[index](asset)) return true;
    return false;
  }

  /** Brings up an asset that has been mended, with a new life. */
  returnToService(asset: Asset): void {
    if (this.hearsRestoring === true) tellOf(this.on.restored, asset);
    this.ageing.beginLife(asset);
    this.bringUp(asset);
  }

  /** Brings up an asset that goes on with the life that it had. */
  bringUp(asset: Asset): void {
    this.endDowntime(asset);
    asset.state = UP;
    this.structure.regain(asset);
    this.ageing.resume(asset);
    if (this.hearsChanges === false) return;
    this.announce(asset);
    this.recorder?.changed(asset, false);
  }

  /** An item's downtime is the sum of the times at which it came back, less that of those at which it went down. */
  private beginDowntime(asset: Asset): void {
    asset.downAs = this.partAtFault(asset, asset.cause);
    for (let item: ItemClock | undefined = asset.downAs; item && item.partsDown++ === 0; item = item.assembly)
      this.itemDownHours[item.index] -= this.agenda.now;
  }

  private endDowntime(asset: Asset): void {
    if (asset.wholeItem !== NONE) this.itemDownHours[asset.wholeItem] += this.agenda.now - asset.since;
    else
      for (let item: ItemClock | undefined = asset.downAs; item && --item.partsDown === 0; item = item.assembly)
        this.itemDownHours[item.index] += this.agenda.now;
  }

  /** Tells the rules that an asset has changed. */
  announce({ firstPlace }: Asset): void {
    for (let place = firstPlace; place !== undefined; place = place.nextPlace) tellOf(this.on.changed, place);
  }

  /** After each event. The system stops only if it is still down when every spare has been called. */
  settle(): void {
    if (this.hasAftermath === true) this.settleWithRules();
    else if (this.agenda.systemUp === false || this.structure.top.isDown === true || this.outages.shutdowns.length > 0)
      this.settleSystem();
  }

  private settleWithRules(): void {
    const { on, workshop } = this;
    tell(on.changeOver);
    while (workshop.postponed.length > 0 && workshop.resumePostponed()) tell(on.changeOver);
    if (this.agenda.systemUp === false || this.outages.shouldBeDown) this.settleSystem();
    tell(on.settled);
  }

  private settleSystem(): void {
    const { on, outages } = this;
    if (!outages.shouldBeDown) {
      outages.restart();
      tell(on.restart);
    } else if (this.agenda.systemUp) {
      outages.stop();
      if (on.stop.length === 0) return;
      tell(on.stop);
      tell(on.changeOver);
      outages.findCulprits();
    } else outages.findCulprits();
  }
}
