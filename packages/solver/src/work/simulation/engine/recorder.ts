import { DOWN_CAUSES, type DownCause, type HistoryEvent, type SampleHistory, type Spell } from "../../result";
import type { System } from "../../system/system";
import type { Agenda } from "./agenda";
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
};

/** Writes down one history for people to step through. */
export class Recorder {
  private readonly events: HistoryEvent[] = [];
  private readonly lanes = new Map<number, Spell[]>();
  private readonly system: Spell[] = [];
  private agenda: Pick<Agenda, "now" | "systemUp"> = { now: 0, systemUp: true };

  constructor(private readonly model: System) {}

  get isFull(): boolean {
    return this.events.length >= MAX_EVENTS;
  }

  follow(agenda: Agenda): void {
    this.agenda = agenda;
  }

  /** Something that changes no unit's state by itself. */
  note(text: string): void {
    this.events.push({ time: this.agenda.now, text, systemUp: this.agenda.systemUp });
  }

  noteOn(unit: number, phrase: string): void {
    const { key, item } = this.model.units[unit];
    const { now: time, systemUp } = this.agenda;
    this.events.push({
      time,
      text: `${item.name ?? item.id}${key.slice(item.id.length)} ${phrase}.`,
      item: key,
      systemUp,
    });
  }

  wentDown(unit: number, state: number, causeIndex: number): void {
    const { kind, modes, item } = this.model.causes[causeIndex];
    const { lives, shock, start } = this.model.units[unit];
    const isOwn = [...lives, shock, start].some((cause) => cause?.index === causeIndex);
    const source = this.model.items[item].item;
    const detail = [
      source === this.model.units[unit].item ? "" : (source.name ?? source.id),
      modes.length === 1 ? modes[0].id : "",
    ].filter(Boolean);
    const failure =
      kind === "shock"
        ? "fails in the shock"
        : kind === "start"
          ? "fails to start"
          : `fails${detail.length > 0 ? ` (${detail.join(": ")})` : ""}`;
    const opening = kind === "service" ? "" : isOwn ? `${failure} and ` : "is taken out with its group and ";
    this.enter(unit, DOWN_CAUSES[state]);
    this.noteOn(unit, opening + PHRASES[DOWN_CAUSES[state]]);
  }

  changed(unit: number, state: number): void {
    const spell = this.lanes.get(unit)?.at(-1);
    if (state !== UP && spell?.to === Infinity && spell.state === DOWN_CAUSES[state]) return;
    this.enter(unit, DOWN_CAUSES[state]);
    this.noteOn(unit, state === UP ? "is back in service" : (PHRASES[DOWN_CAUSES[state]] ?? ""));
  }

  /** For a unit that is up. */
  setDormant(unit: number, dormant: boolean): void {
    if (dormant === (this.lanes.get(unit)?.at(-1)?.to === Infinity)) return;
    this.enter(unit, dormant ? "standby" : undefined);
    this.noteOn(unit, dormant ? "stands by" : "starts");
  }

  private enter(unit: number, state: Spell["state"] | undefined): void {
    const { now, systemUp } = this.agenda;
    const spells = this.lanes.get(unit) ?? [];
    this.lanes.set(unit, spells);
    const open = spells.at(-1);
    if (open?.to === Infinity) {
      open.to = now;
      // A step on the way that took no time would only hide the one that follows.
      if (state && open.from === now) spells.pop();
    }
    if (state) spells.push({ from: now, to: Infinity, state });
    const outage = this.system.at(-1);
    if (outage?.to === Infinity) outage.to = systemUp ? now : Infinity;
    else if (!systemUp) this.system.push({ from: now, to: Infinity, state: "down" });
  }

  finish(): SampleHistory {
    const until = this.agenda.now;
    const closed = (spells: Spell[]): Spell[] => spells.map((spell) => ({ ...spell, to: Math.min(spell.to, until) }));
    const { units } = this.model;
    const items = units.flatMap(({ key }, unit) =>
      this.lanes.has(unit) || units.length <= 100 ? [{ id: key, spells: closed(this.lanes.get(unit) ?? []) }] : [],
    );
    return { until, system: closed(this.system), items, events: this.events };
  }
}
