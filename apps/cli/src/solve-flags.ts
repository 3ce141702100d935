import { MAX_HISTORIES, METHODS, type SolveSettings } from "@meantime/solver";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { ReadFlags } from "./readers/reader";

const MAX_THREADS = 256;

export interface SolveFlags extends ReadFlags, SolveSettings {
  json?: boolean;
  threads?: number;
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

export function addSolveFlags(command: Command): Command {
  return command
    .option("--json", "print the whole result as JSON")
    .addOption(new Option("--method <method>", "how to compute expected work (default: auto)").choices(METHODS))
    .option(
      "--histories <n>",
      "how many histories to simulate (default: until the answer is clear)",
      wholeNumber(2, MAX_HISTORIES),
    )
    .option("--seed <text>", "the same seed gives the same numbers (default: meantime)")
    .option(
      "--threads <n>",
      "threads for simulation; they change no number (default: all cores)",
      wholeNumber(1, MAX_THREADS),
    )
    .option("--explain", "also simulate exact results, to break down their lost work and cost")
    .option("--no-cut-sets", "give fault trees' probabilities only")
    .option("--mission-time <duration>", "the mission time of Open-PSA files (default: 8760 h)");
}

export function settingsOf({ method, histories, seed, explain, cutSets }: SolveFlags): SolveSettings {
  return { method, histories, seed, explain, cutSets };
}
