import type { TimeDistribution } from "../../../distributions";
import { exp } from "../../../math/elementary";
import { sum } from "../../../math/sorted";
import { gatesIn } from "../../system/system";
import { RANK } from "../engine/agenda";
import type { Asset } from "../engine/asset";
import type { History } from "../engine/history";
import { NONE, UP } from "../engine/states";
import type { Source } from "./basic-events";
import { hazardOf, type Origin, type Watch } from "./watch";

/** A source of events in a history: it tells the watch of each, and brings one about on request. */
export interface Trigger extends Origin {
  /** Now, or at a time before 0 for an event that was on its way by then. It does nothing where chance could not have. */
  force(slot: number, time: number): void;
}

type Of<Kind extends Source["kind"]> = Source & { kind: Kind };

/** How long before a failure an inspection can see it coming. */
export function warningOf(source: Source, { assets }: History): number {
  return source.kind === "warned" ? (assets[source.unit].unit.item.inspection?.warning ?? 0) : 0;
}

/** Makes the triggers of one history, each once. */
export class Triggers {
  private readonly made = new Map<string, Trigger>();
  /** By asset, then by cause. */
  private readonly onFailure: (Map<number, () => void> | undefined)[] = [];
  private readonly onDrawn = new Map<number, () => void>();

  constructor(
    private readonly history: History,
    private readonly watch: Watch,
  ) {
    const { on } = history;
    // Ahead of the rules, which may keep a failure to themselves.
    on.failure.unshift((asset, cause) => {
      this.onFailure[asset.index]?.get(cause.index)?.();
      return false;
    });
    on.restored.push((asset) => this.onFailure[asset.index] && watch.restore(asset.index));
    on.settled.push(() => watch.settle());
  }

  of(source: Source): Trigger {
    // Causes that share a repair share its far tail.
    const key = JSON.stringify(source.kind === "long" ? this.streamOf(source) : source);
    const trigger = this.made.get(key) ?? this.make(source);
    this.made.set(key, trigger);
    return trigger;
  }

  private make(source: Source): Trigger {
    const trigger: Trigger = {
      isStart: source.kind === "start",
      unit: source.kind === "life" ? source.unit : NONE,
      lingers: 0,
      uses: [],
      force: () => {},
    };
    const note = (forcedFor: number, rate: () => number, calledBefore = 0): void => {
      const isOver = trigger.unit === NONE;
      this.watch.note({ origin: trigger, time: this.history.agenda.now, rate, calledBefore, forcedFor, isOver });
    };
    if (source.kind === "life") trigger.force = this.failure(source, note);
    else if (source.kind === "warned") trigger.force = this.onset(source, note);
    else if (source.kind === "shock") trigger.force = this.shock(source, note);
    else if (source.kind === "start") trigger.force = this.start(source, note);
    else if (source.kind === "long") trigger.force = this.longWork(source, note);
    return trigger;
  }

  private streamOf({ unit, cause, step }: Of<"long">): number {
    const { modeRepairs, repairs } = this.history.plant;
    return (modeRepairs[unit].get(cause) ?? repairs[unit])[step];
  }

  private lifeOf({ unit, cause }: { unit: number; cause: number }): Life {
    const asset = this.history.assets[unit];
    const { lives } = asset.unit;
    const place = lives.findIndex(
      ({ index, branches }) => index === cause || branches.some((branch) => branch.cause.index === cause),
    );
    const { life, copies, branches } = lives[place];
    const share =
      branches.find((branch) => branch.cause.index === cause)?.share ?? 1 - sum(branches.map((branch) => branch.share));
    const { distribution } = this.history.plant.distributions.of(life, copies);
    return { asset, place, distribution, hazard: (age) => share * hazardOf(distribution, age) };
  }

  /** Hours of age in an hour. */
  private speedOf(asset: Asset): number {
    const { agenda } = this.history;
    return asset.state === UP && (agenda.systemUp || asset.clock === agenda.always) ? asset.pace * agenda.speed : 0;
  }

  private failure(source: Of<"life" | "warned">, note: Note): Trigger["force"] {
    const { history } = this;
    const { ageing } = history;
    const { asset, place, hazard } = this.lifeOf(source);
    const cause = history.plant.system.causes[source.cause];
    let forcedFor = NONE;
    this.onFailure[asset.index] ??= new Map();
    this.onFailure[asset.index]?.set(cause.index, () => {
      const { age } = asset;
      const speed = this.speedOf(asset);
      note(forcedFor, () => speed * hazard(age));
      forcedFor = NONE;
    });
    return (slot) => {
      ageing.catchUp(asset);
      if (asset.faults.includes(cause) || !(this.speedOf(asset) * hazard(asset.age) > 0)) return;
      ageing.pause(asset);
      asset.failureAge = asset.age;
      asset.failingLife = place;
      forcedFor = slot;
      history.endLife(asset, cause);
    };
  }

  /** What is forced of a life that inspections watch is the moment from which its end can be seen, so they still may. */
  private onset(source: Of<"life" | "warned">, note: Note): Trigger["force"] {
    const { agenda, ageing, on, plant } = this.history;
    const { asset, place, distribution, hazard } = this.lifeOf(source);
    const warning = warningOf(source, this.history);
    const endOf = (): number => (asset.lifeEnds.length === 1 ? asset.failureAge : asset.lifeEnds[place]);
    let knownEnd = Number.NaN;
    /** The age at which its lives were last drawn. */
    let firstAge = 0;
    on.restored.push((restored) => {
      if (restored === asset) firstAge = asset.age;
    });
    const begin = (slot: number, speed: number): void => {
      const end = endOf();
      knownEnd = end;
      note(slot, () => speed * hazard(end));
    };
    // At time 0 an end is forced only where none was in sight, which is that much less likely than none before it.
    const headStart = (end: number): number =>
      exp(distribution.cumulativeHazard(asset.age + warning) - distribution.cumulativeHazard(end));
    // The clocks of age do not move on to the horizon, so this gives them a last event.
    const lastLook = agenda.timer(RANK.flow, () => {});
    on.reset.push(() => {
      knownEnd = Number.NaN;
      firstAge = asset.age;
      lastLook.set(plant.system.horizon - 10 * agenda.tolerance);
      if (endOf() - asset.age <= warning) begin(NONE, headStart(endOf()));
    });
    on.elapsed.push(() => {
      const end = endOf();
      if (end === knownEnd || !asset.isAgeing || end - firstAge <= warning) return;
      if (end - (asset.age + (asset.clock.reading - asset.mark) * asset.pace) <= warning)
        begin(NONE, this.speedOf(asset));
    });
    return (slot, time) => {
      ageing.catchUp(asset);
      const end = asset.age + warning + Math.min(0, time);
      const speed = time < 0 ? headStart(end) : this.speedOf(asset);
      const isDegraded = asset.faults.some(({ index }) => index === source.cause);
      if (isDegraded || endOf() === knownEnd || !(speed * hazard(end) > 0)) return;
      ageing.pause(asset);
      asset.lifeEnds[place] = end;
      if (end < asset.failureAge) {
        asset.failureAge = end;
        asset.failingLife = place;
      }
      ageing.resume(asset);
      begin(slot, speed);
    };
  }

  private shock({ shock }: Of<"shock">, note: Note): Trigger["force"] {
    const { agenda, on, plant, shockTimers } = this.history;
    const { distribution } = plant.distributions.of(plant.system.shocks[shock].interval);
    let last = 0;
    let forcedFor = NONE;
    on.reset.push(() => {
      last = 0;
    });
    on.shock.push((index) => {
      if (index !== shock) return;
      const since = agenda.now - last;
      note(forcedFor, () => hazardOf(distribution, since));
      last = agenda.now;
      forcedFor = NONE;
    });
    return (slot) => {
      if (!(hazardOf(distribution, agenda.now - last) > 0)) return;
      forcedFor = slot;
      shockTimers[shock].move(agenda.now);
    };
  }

  /** Fails the member's next call. */
  private start(source: Of<"start">, note: Note): Trigger["force"] {
    const { agenda, on, plant } = this.history;
    const own = gatesIn(plant.system.root)[source.gate];
    let called = -Infinity;
    let forcedFor = NONE;
    on.finish.push(() => {
      called = -Infinity;
      forcedFor = NONE;
    });
    on.call.push((gate, member, failsAnyway) => {
      if (gate !== own || member !== source.member) return failsAnyway;
      const fails = failsAnyway || forcedFor !== NONE;
      if (fails) note(forcedFor, () => gate.startFailure, called);
      called = agenda.now;
      forcedFor = NONE;
      return fails;
    });
    return (slot) => {
      forcedFor = slot;
    };
  }

  /** Draws the next such time from its far tail. It is the next for every moment since the last, hence its rate. */
  private longWork(source: Of<"long">, note: Note): Trigger["force"] {
    const { agenda, draws, on } = this.history;
    const { beyond, chance } = source;
    const stream = this.streamOf(source);
    let last = 0;
    let forcedFor = NONE;
    if (this.onDrawn.size === 0) on.drawn.push((drawn) => this.onDrawn.get(drawn)?.());
    on.finish.push(() => {
      last = 0;
      forcedFor = NONE;
    });
    this.onDrawn.set(stream, () => {
      if (forcedFor !== NONE) draws.timeBeyond(stream, beyond);
      const gap = agenda.now - last;
      if (draws.value >= beyond) note(forcedFor, () => chance / gap);
      last = agenda.now;
      forcedFor = NONE;
    });
    return (slot) => {
      forcedFor = slot;
    };
  }
}

type Note = (forcedFor: number, rate: () => number, calledBefore?: number) => void;

interface Life {
  asset: Asset;
  /** Among the asset's lives. */
  place: number;
  distribution: TimeDistribution;
  /** Of this cause alone. */
  hazard(age: number): number;
}
