import { DOWN_CAUSES, type DownCause, type HistoryEvent, type SampleHistory, type Spell } from "../../result";
import { type Cause, isFailure, type System } from "../../system/system";
import type { Agenda } from "./agenda";
import type { Asset } from "./asset";
import type { History } from "./history";
import { UP } from "./states";

const MAX_EVENTS = 1500;

const PHRASES: Partial<Record<DownCause, string>> = {
  repair: "is under repair",
  preventive: "is under its preventive task",
  inspection: "is being inspected",
  delay: "waits out its delay",
  waitingForCrew: "waits for a crew",
  waitingForPart: "waits for a part",
  undetected: "stays down unnoticed",
  unrepaired: "will not be restored",
  shutdown: "is renewed in the shutdown",
};

/** Writes down one history for people to step through. */
export class Recorder {
  private readonly events: HistoryEvent[] = [];
  private readonly lanes = new Map<number, Spell[]>();
  private readonly stops: Spell[] = [];
  private readonly failing = new Map<Asset, Cause>();
  private agenda: Pick<Agenda, "now" | "systemUp"> = { now: 0, systemUp: true };
  private settledEvents = 0;

  constructor(private readonly system: System) {}

  get isFull(): boolean {
    return this.events.length >= MAX_EVENTS;
  }

  follow({ agenda, on }: History): void {
    this.agenda = agenda;
    on.failure.push((asset, cause) => {
      if (cause.derate === undefined) this.failing.set(asset, cause);
      else this.noteOn(asset, `${this.failureOf(asset, cause)} and runs on degraded`);
      return false;
    });
    on.settled.push(() => this.settle());
  }

  /** Something that changes no asset's state by itself. */
  note(text: string): void {
    this.events.push({ time: this.agenda.now, text, systemUp: this.agenda.systemUp });
  }

  noteOn({ unit: { key, item } }: Asset, phrase: string): void {
    const { now: time, systemUp } = this.agenda;
    this.events.push({
      time,
      text: `${item.name ?? item.id}${key.slice(item.id.length)} ${phrase}.`,
      item: key,
      systemUp,
    });
  }

  private failureOf({ unit }: Asset, { kind, modes, item }: Cause): string {
    if (kind !== "life") return kind === "shock" ? "fails in the shock" : "fails to start";
    const source = this.system.items[item].item;
    const mode = modes.length === 1 ? source.modes.find(({ id }) => id === modes[0].id) : undefined;
    const detail = [source === unit.item ? undefined : source, mode].flatMap((entry) =>
      entry ? (entry.name ?? entry.id) : [],
    );
    return detail.length > 0 ? `fails (${detail.join(": ")})` : "fails";
  }

  changed(asset: Asset, wasUp: boolean): void {
    if (asset.state === UP) {
      this.enter(asset, asset.faults.length > 0 ? "degraded" : undefined);
      this.noteOn(asset, "is back in service");
      return;
    }
    const state = DOWN_CAUSES[asset.state];
    if (this.stateOf(asset) === state) return;
    const cause = this.system.causes[asset.cause];
    const own = this.failing.get(asset);
    this.failing.delete(asset);
    const isWithGroup = wasUp && isFailure(cause) && cause.derate === undefined;
    const opening = own ? `${this.failureOf(asset, own)} and ` : isWithGroup ? "is taken out with its group and " : "";
    const phrase =
      cause.kind === "task" && state === "preventive"
        ? `is taken out for "${cause.plan?.name ?? cause.plan?.id}"`
        : PHRASES[state];
    this.enter(asset, state);
    this.noteOn(asset, opening + phrase);
  }

  /** For an asset that is up, when its duty or its faults may have changed. */
  running(asset: Asset): void {
    const before = this.stateOf(asset);
    const state = asset.standsBy ? "standby" : asset.faults.length > 0 ? "degraded" : undefined;
    if (state === before) return;
    this.enter(asset, state);
    if (state === "standby" || before === "standby") this.noteOn(asset, asset.standsBy ? "stands by" : "starts");
  }

  private stateOf(asset: Asset): Spell["state"] | undefined {
    const spell = this.lanes.get(asset.index)?.at(-1);
    return spell?.to === Infinity ? spell.state : undefined;
  }

  private enter({ index }: Asset, state: Spell["state"] | undefined): void {
    const { now } = this.agenda;
    const spells = this.lanes.get(index) ?? [];
    this.lanes.set(index, spells);
    const open = spells.at(-1);
    if (open?.to === Infinity) {
      open.to = now;
      // A step on the way that took no time would only hide the one that follows.
      if (state && open.from === now) spells.pop();
    }
    if (state) spells.push({ from: now, to: Infinity, state });
  }

  /** Only now is it known what the last event did to the system. */
  private settle(): void {
    const { now, systemUp } = this.agenda;
    for (const event of this.events.slice(this.settledEvents)) event.systemUp = systemUp;
    this.settledEvents = this.events.length;
    const stop = this.stops.at(-1);
    if (stop?.to === Infinity) stop.to = systemUp ? now : Infinity;
    else if (!systemUp) this.stops.push({ from: now, to: Infinity, state: "down" });
  }

  finish(): SampleHistory {
    const until = this.agenda.now;
    const closed = (spells: Spell[]): Spell[] => spells.map((spell) => ({ ...spell, to: Math.min(spell.to, until) }));
    const { units } = this.system;
    const items = units.flatMap(({ key }, unit) =>
      this.lanes.has(unit) || units.length <= 100 ? [{ id: key, spells: closed(this.lanes.get(unit) ?? []) }] : [],
    );
    return { until, system: closed(this.stops), items, events: this.events };
  }
}
