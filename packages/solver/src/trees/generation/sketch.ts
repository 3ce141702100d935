import type { BasicEvent, Gate } from "@meantime/model";
import { refuse } from "../common/refuse";

export const MOST_EVENTS = 200_000;

/** A fault tree as it is being generated. Its events' ids start with its own. */
export class Sketch {
  readonly gates = new Map<string, Gate>();
  readonly events = new Map<string, BasicEvent>();

  constructor(readonly tree: string) {}

  event(id: string, name: string, failure: Omit<BasicEvent, "id">): string {
    const whole = `${this.tree}.${id}`;
    this.events.set(whole, { id: whole, name, ...failure });
    if (this.events.size > MOST_EVENTS)
      refuse(["faultTrees", this.tree], `The tree would pass the limit of ${MOST_EVENTS} events.`);
    return whole;
  }

  /** A gate that occurs when `min` of its inputs do. One input needs no gate. */
  gate(name: string, min: number, inputs: string[]): string {
    if (inputs.length === 1) return inputs[0];
    const id = `gate-${this.gates.size + 1}`;
    if (inputs.length === 0) return this.event("never", "Cannot fail", { house: false });
    this.gates.set(
      id,
      min === 1 || min === inputs.length
        ? { id, name, type: min === 1 ? "or" : "and", inputs }
        : { id, name, type: "atLeast", min, inputs },
    );
    return id;
  }
}
