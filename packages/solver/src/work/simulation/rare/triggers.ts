import { gatesIn } from "../../system/system";
import type { History } from "../engine/history";
import { NONE } from "../engine/states";
import type { Source } from "./basic-events";
import { Defect } from "./defect";
import { hazardOf, lifeOf, speedOf } from "./lives";
import type { Origin, Watch } from "./watch";

/** A source of events in a history: it tells the watch of each, and brings one about on request. */
export interface Trigger extends Origin {
  /** Now, or at a time before 0 for an event that was on its way by then. It does nothing where chance could not have. */
  force(slot: number, time: number): void;
}

type Of<Kind extends Source["kind"]> = Source & { kind: Kind };

/** How long before a failure an inspection can see it coming. */
export function warningOf(source: Source, { assets }: History): number {
  return source.kind === "defect" || source.kind === "missed"
    ? (assets[source.unit].unit.item.inspection?.warning ?? 0)
    : 0;
}

/** Makes the triggers of one history, each once. */
export class Triggers {
  private readonly made = new Map<string, Trigger>();
  /** By asset, then by cause. */
  private readonly onFailure: (Map<number, () => void> | undefined)[] = [];
  private readonly onDrawn = new Map<number, () => void>();
  /** By the subject of a chance, then by its place. */
  private readonly deciders = new Map<object, Decider[][]>();
  private readonly defects = new Map<string, Defect>();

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
      isChance: source.kind === "chance",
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
    else if (source.kind === "defect" || source.kind === "missed") trigger.force = this.defect(source, note);
    else if (source.kind === "shock") trigger.force = this.shock(source, note);
    else if (source.kind === "chance") trigger.force = this.chance(source, note);
    else if (source.kind === "long") trigger.force = this.longWork(source, note);
    return trigger;
  }

  private streamOf({ unit, cause, step }: Of<"long">): number {
    const { modeRepairs, repairs } = this.history.plant;
    return (modeRepairs[unit].get(cause) ?? repairs[unit])[step];
  }

  private whenItFails({ unit, cause }: { unit: number; cause: number }, listener: () => void): void {
    this.onFailure[unit] ??= new Map();
    this.onFailure[unit]?.set(cause, listener);
  }

  private decide(subject: object, place: number, decider: Decider): void {
    const { deciders } = this;
    if (deciders.size === 0)
      this.history.on.chance.push((about, at, happens) =>
        (deciders.get(about)?.[at] ?? []).reduce((so, next) => next(so), happens),
      );
    const own = deciders.get(subject) ?? [];
    own[place] = [...(own[place] ?? []), decider];
    deciders.set(subject, own);
  }

  private failure(source: Of<"life">, note: Note): Trigger["force"] {
    const { history } = this;
    const { ageing } = history;
    const { asset, place, hazard } = lifeOf(history, source);
    const cause = history.plant.system.causes[source.cause];
    let forcedFor = NONE;
    this.whenItFails(source, () => {
      const { age } = asset;
      const speed = speedOf(history, asset);
      note(forcedFor, () => speed * hazard(age));
      forcedFor = NONE;
    });
    return (slot) => {
      ageing.catchUp(asset);
      if (asset.faults.includes(cause) || !(speedOf(history, asset) * hazard(asset.age) > 0)) return;
      ageing.pause(asset);
      asset.failureAge = asset.age;
      asset.failingLife = place;
      forcedFor = slot;
      history.endLife(asset, cause);
    };
  }

  private defect(source: Of<"defect" | "missed">, note: Note): Trigger["force"] {
    const key = `${source.unit} ${source.cause}`;
    const defect = this.defects.get(key) ?? new Defect(this.history, lifeOf(this.history, source));
    if (!this.defects.has(key)) {
      this.defects.set(key, defect);
      this.whenItFails(source, () => defect.fail());
      this.decide(this.history.assets[source.unit], 0, (finds) => defect.inspect(finds));
    }
    defect[source.kind === "missed" ? "onMissed" : "onBegin"] = note;
    return (slot, time) => defect.force(slot, time, source.kind === "missed");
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

  /** Makes it happen the next time that it may. */
  private chance({ of, index, place, probability }: Of<"chance">, note: Note): Trigger["force"] {
    const { agenda, on, plant } = this.history;
    const subject = of === "gate" ? gatesIn(plant.system.root)[index] : plant.system.shocks[index];
    let called = -Infinity;
    let forcedFor = NONE;
    on.finish.push(() => {
      called = -Infinity;
      forcedFor = NONE;
    });
    this.decide(subject, place, (happensAnyway) => {
      const happens = happensAnyway || forcedFor !== NONE;
      if (happens) note(forcedFor, () => probability, called);
      called = agenda.now;
      forcedFor = NONE;
      return happens;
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
type Decider = (happens: boolean) => boolean;
