// The symbols of IEC 61025, each 32 wide and high, hanging from the origin.
import type { JsonObject } from "@meantime/model";
import type { ReactNode } from "react";
import { toTyped } from "../../../study";
import { Label } from "../../../ui/canvas";
import { isOn } from "../raw";

const AND = "M-15 30V15a15 15 0 0 1 30 0V30Z";
const OR = "M-15 31Q-16 9 0 0Q16 9 15 31Q0 21-15 31Z";
const TRANSFER = "M0 0L16 29H-16Z";
const BUBBLE = "M0-7a3.5 3.5 0 1 0 .01 0Z";
const GATES = new Map([
  ["and", [AND, "AND"]],
  ["or", [OR, "OR"]],
  ["atLeast", [OR, "vote"]],
  ["xor", [`${OR}M-15 31L0 0L15 31`, "XOR"]],
  ["nand", [AND + BUBBLE, "NAND"]],
  ["nor", [OR + BUBBLE, "NOR"]],
  ["not", [`M0 0L13 28H-13Z${BUBBLE}`, "NOT"]],
  ["transfer", [TRANSFER, "transfer"]],
]);

export interface Look {
  outline: string;
  /** What it is, in words. */
  kind: string;
  /** Written inside the symbol. */
  mark?: string;
}

export function lookOf(gate: JsonObject | undefined, event: JsonObject | undefined, repeated: boolean): Look {
  if (repeated) return { outline: TRANSFER, kind: "gate drawn elsewhere" };
  if (gate) {
    const [outline, word] = GATES.get(toTyped(gate.type)) ?? [OR, "unknown"];
    const votes = `${toTyped(gate.min)}/${Array.isArray(gate.inputs) ? gate.inputs.length : 0}`;
    return {
      outline,
      kind: `${word} gate`,
      mark: gate.type === "atLeast" ? votes : gate.type === "and" ? "&" : gate.type === "or" ? "≥1" : undefined,
    };
  }
  if (event?.house !== undefined)
    return { outline: "M0 0L14 11V30H-14V11Z", kind: "house event", mark: isOn(event.house) ? "on" : "off" };
  if (isOn(event?.undeveloped)) return { outline: "M0 0L18 15L0 30L-18 15Z", kind: "undeveloped event" };
  const mark = event ? (event.markovChain === undefined ? undefined : "M") : "?";
  return { outline: "M0 0a15 15 0 1 0 .01 0Z", kind: event ? "basic event" : "missing event", mark };
}

export function TreeSymbol({
  look: { outline, mark },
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
        <Label x={0} y={17} fontSize={10}>
          {mark}
        </Label>
      )}
    </>
  );
}
