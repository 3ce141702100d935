import { MAX_HISTORIES, METHODS, type SolveSettings } from "@meantime/solver";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { ReadFlags } from "./readers/reader";

const MAX_THREADS = 256;

export interface SolveFlags extends ReadFlags, SolveSettings {
  json?: boolean;
  threads?: number;
  store?: string;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Number(text.replaceAll("_", ""));
    if (text.trim() === "" || !Number.isInteger(value) || value < least || value > most) {
      throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
    }
    return value;
  };
}

function share(text: string): number {
  const isPercent = text.trim().endsWith("%");
  const digits = isPercent ? text.trim().slice(0, -1) : text;
  if (digits.trim() === "" || !Number.isFinite(Number(digits)))
    throw new InvalidArgumentError("Give a share, such as 1% or 0.01.");
  return isPercent ? Number((Number(digits) / 100).toPrecision(12)) : Number(digits);
}

export const STORE_FLAG = [
  "--store <folder>",
  "keep what is computed in this folder, and carry on from what is there",
] as const;

export function addSolveFlags(command: Command): Command {
  return command
    .option("--json", "print the whole result as JSON")
    .addOption(
      new Option("--method <method>", "how to compute expected work and dynamic trees (default: auto)").choices(
        METHODS,
      ),
    )
    .option(
      "--histories <n>",
      "how many histories to simulate (default: until the answer is clear)",
      wholeNumber(2, MAX_HISTORIES),
    )
    .option(
      "--precision <share>",
      "simulate until the headline figures are good to this, such as 1% (default: 5%)",
      share,
    )
    .option(
      "--stop-at <histories>",
      "end early at this many histories, to repeat a run that was stopped",
      wholeNumber(2, MAX_HISTORIES),
    )
    .option("--seed <text>", "the same seed gives the same numbers (default: meantime)")
    .option(
      "--threads <n>",
      "threads for simulation; they change no number (default: all cores)",
      wholeNumber(1, MAX_THREADS),
    )
    .option("--explain", "also simulate exact results, to break down their losses and costs")
    .option("--no-cut-sets", "give fault trees' probabilities only")
    .option("--mission-time <duration>", "the mission time of Open-PSA and Galileo files (default: 8760 h)");
}

export function settingsOf({
  method,
  histories,
  precision,
  stopAt,
  seed,
  explain,
  cutSets,
}: SolveFlags): SolveSettings {
  return { method, histories, precision, stopAt, seed, explain, cutSets };
}
