import { readdirSync, readFileSync } from "node:fs";
import type { Hashes } from "./hashes";

export const PINS = new URL("pinned.json", import.meta.url);
const EXAMPLES = new URL("../../examples/", import.meta.url);

export function readPins(): { solverVersion: string; hashes: Hashes } {
  return JSON.parse(readFileSync(PINS, "utf8"));
}

/** The examples, and one study that has what they lack. */
export function readStudies(): Record<string, string> {
  const examples = readdirSync(EXAMPLES).filter((name) => name.endsWith(".yaml"));
  const texts = examples.sort().map((name) => [name, readFileSync(new URL(name, EXAMPLES), "utf8")]);
  return {
    ...Object.fromEntries(texts),
    "every-function.yaml": readFileSync(new URL("every-function.yaml", import.meta.url), "utf8"),
  };
}
