import { quote, suggest } from "../mistakes";
import { type Dimension, parseQuantity, type Quantity, type Unreadable } from "../units";
import type { Bounds, Spec } from "./spec";

/** Parameters by id. Null stands for one whose own mistake has been reported. */
export type ParameterValues = ReadonlyMap<string, Quantity | null>;

const WANTED: Record<Dimension, [name: string, example: string]> = {
  number: ["a plain number", "0.5"],
  duration: ["a duration", "8 h"],
  rate: ["a rate", "1e-6 /h"],
};

export function parameterName(raw: unknown): string | undefined {
  return typeof raw === "string" && raw.trimStart().startsWith("$") ? raw.trim().slice(1) : undefined;
}

/** A number, a quantity with its unit, or a `$parameter`. */
export function lookUpQuantity(raw: unknown, parameters: ParameterValues): Quantity | Unreadable | null {
  if (typeof raw !== "string" && typeof raw !== "number") return { message: `Expected a number, not ${quote(raw)}.` };
  const name = parameterName(raw);
  if (name === undefined) {
    const read = parseQuantity(raw);
    return "message" in read && parameters.has(String(raw)) ? { ...read, fix: `Did you mean "$${raw}"?` } : read;
  }
  const value = parameters.get(name);
  if (value !== undefined) return value;
  return {
    message: `There is no parameter "${name}".`,
    fix: suggest(name, parameters.keys()) ?? "Add it to /parameters.",
  };
}

function outOfBounds(value: number, { min, above, max, below, integer }: Bounds): string | undefined {
  if (min !== undefined && max !== undefined && (value < min || value > max)) return `from ${min} to ${max}`;
  if (min !== undefined && value < min) return `at least ${min}`;
  if (above !== undefined && value <= above) return `above ${above}`;
  if (max !== undefined && value > max) return `at most ${max}`;
  if (below !== undefined && value >= below) return `below ${below}`;
  return integer && !Number.isSafeInteger(value) ? "a whole number" : undefined;
}

/** Spreadsheets and YAML 1.1 write flags in these ways too. */
export function readFlag(raw: unknown): boolean | undefined {
  if (typeof raw === "boolean") return raw;
  const word = typeof raw === "string" ? raw.trim().toLowerCase() : "";
  return word === "yes" || word === "true" ? true : word === "no" || word === "false" ? false : undefined;
}

export function readQuantity(
  spec: Spec & { kind: "quantity" },
  raw: unknown,
  parameters: ParameterValues,
): number | Unreadable | null {
  const flag = spec.orFlag ? readFlag(raw) : undefined;
  if (flag !== undefined) return Number(flag);
  const read = lookUpQuantity(raw, parameters);
  if (read === null || "message" in read) return read;
  if (read.dimension && spec.dimension !== "any" && read.dimension !== spec.dimension) {
    const [name, example] = WANTED[spec.dimension];
    const message = `Expected ${name}, but ${quote(raw)} is ${WANTED[read.dimension][0]}.`;
    return { message, fix: `Write ${name}, such as ${example}.` };
  }
  const bound = outOfBounds(read.value, spec);
  if (bound === undefined) return read.value;
  const shown = parameterName(raw) === undefined ? quote(raw) : `${raw}, which is ${read.value}`;
  const percent = spec.max === 1 && read.value > 1 && read.value <= 100 && !read.dimension;
  const fix = percent
    ? `For ${read.value} per cent, write ${read.value / 100} or ${read.value}%.`
    : `Give a value that is ${bound}.`;
  return { message: `The value ${shown} is impossible here.`, fix };
}
