// The symbols of IEC 61025, and for dynamic gates those of NASA's Fault Tree Handbook. Each hangs from the origin.
import type { JsonObject } from "@meantime/model";
import type { ReactNode } from "react";
import { toTyped } from "../../../study";
import { Label } from "../../../ui/canvas";
import { isOn } from "../raw";
import { inputsOf, type Logic } from "./outline";

const AND = "M-15 30V15a15 15 0 0 1 30 0V30Z";
const OR = "M-15 31Q-16 9 0 0Q16 9 15 31Q0 21-15 31Z";
const TRANSFER = "M0 0L16 29H-16Z";
const BUBBLE = "M0-7a3.5 3.5 0 1 0 .01 0Z";
const BOX = "M-23 0H23V30H-23Z";
const BOXED = new Map<string, Look>([
  // The unit in use comes in on the left, and the spares into the small box on the right.
  ["spare", { outline: `${BOX}M-23 18H23M-5 18V30M-1 21H19V27H-1Z`, kind: "spare gate" }],
  // The trigger comes in at the point.
  ["dependency", { outline: "M-17 0H23V30H-17L-27 15ZM-17 0V30", kind: "dependency gate", markAt: { x: 3, y: 15 } }],
  ["sequence", { outline: `${BOX}M-14 23H14M9 20L14 23L9 26`, kind: "sequence gate" }],
  ["exclusive", { outline: `${BOX}M-4 19L4 27M4 19L-4 27`, kind: "exclusion gate" }],
]);
const GATES = new Map([
  ["and", [AND, "AND"]],
  ["or", [OR, "OR"]],
  ["atLeast", [OR, "vote"]],
  ["xor", [`${OR}M-15 31L0 0L15 31`, "XOR"]],
  ["nand", [AND + BUBBLE, "NAND"]],
  ["nor", [OR + BUBBLE, "NOR"]],
  ["not", [`M0 0L13 28H-13Z${BUBBLE}`, "NOT"]],
  ["priorityAnd", [`${AND}M-15 30L0 0L15 30`, "priority-AND"]],
  ["priorityOr", [`${OR}M-13 19Q0 11 13 19`, "priority-OR"]],
  ["transfer", [TRANSFER, "transfer"]],
]);

interface Look {
  outline: string;
  /** What it is, in words. */
  kind: string;
  /** Written inside the symbol. */
  mark?: string;
  markAt?: { x: number; y: number };
  /** A box is wider than the other symbols. */
  boxed?: boolean;
}

/** A spare gate is cold, warm or hot by how its spares age, where they are events. */
function boxMark(gate: JsonObject, events: Logic["events"]): string {
  if (gate.type === "dependency") return gate.probability === undefined ? "FDEP" : "PDEP";
  if (gate.type !== "spare") return gate.type === "sequence" ? "SEQ" : "MUTEX";
  const spares = inputsOf(gate).slice(1);
  if (spares.length === 0 || !spares.every((id) => events.has(id))) return "SPARE";
  const speeds = spares.map((id) => toTyped(events.get(id)?.entry.dormantAgeing) || "1");
  return speeds.every((speed) => speed === "0") ? "CSP" : speeds.every((speed) => speed === "1") ? "HSP" : "WSP";
}

export function gateLook(gate: JsonObject, events: Logic["events"] = new Map()): Look {
  const boxed = BOXED.get(toTyped(gate.type));
  if (boxed) return { markAt: { x: 0, y: 10 }, ...boxed, mark: boxMark(gate, events), boxed: true };
  const [outline, word] = GATES.get(toTyped(gate.type)) ?? [OR, "unknown"];
  const votes = `${toTyped(gate.min)}/${inputsOf(gate).length}`;
  return {
    outline,
    kind: `${word} gate`,
    mark: gate.type === "atLeast" ? votes : gate.type === "and" ? "&" : gate.type === "or" ? "≥1" : undefined,
  };
}

export function lookOf(logic: Logic, id: string, repeated: boolean): Look {
  const gate = logic.gates.get(id);
  const event = logic.events.get(id)?.entry;
  if (repeated) return { outline: TRANSFER, kind: "gate drawn elsewhere" };
  if (gate) return gateLook(gate, logic.events);
  if (event?.house !== undefined)
    return { outline: "M0 0L14 11V30H-14V11Z", kind: "house event", mark: isOn(event.house) ? "on" : "off" };
  if (isOn(event?.undeveloped)) return { outline: "M0 0L18 15L0 30L-18 15Z", kind: "undeveloped event" };
  const mark = event ? (event.markovChain === undefined ? undefined : "M") : "?";
  return { outline: "M0 0a15 15 0 1 0 .01 0Z", kind: event ? "basic event" : "missing event", mark };
}

export function TreeSymbol({
  look: { outline, mark, markAt = { x: 0, y: 17 } },
  fill,
  stroke,
}: {
  look: Look;
  fill: string;
  stroke: string;
}): ReactNode {
  return (
    <>
      <path d={outline} fill={fill} stroke={stroke} strokeWidth={1.4} strokeLinejoin="round" />
      {mark && (
        <Label {...markAt} fontSize={10}>
          {mark}
        </Label>
      )}
    </>
  );
}
