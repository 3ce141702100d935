import type { Json, JsonObject } from "./json";

export const FORMAT = 1;

/** A study as it was written: units, `$parameters` and all. It may hold mistakes. */
export interface StudyDocument {
  [key: string]: Json | undefined;
  format?: number;
  name?: string;
  description?: string;
  parameters?: JsonObject[];
  model?: JsonObject;
  optionSet?: JsonObject;
  claims?: JsonObject[];
}

export const LIMITS = {
  /** Characters in a study file. */
  characters: 50_000_000,
  /** Those of a study in YAML, whose parser needs some hundred bytes of memory for each. */
  yamlCharacters: 10_000_000,
  /** Levels of nested lists and objects. */
  depth: 200,
  /** Values in a study, after YAML aliases are expanded. */
  values: 5_000_000,
  options: 200,
  items: 100_000,
  /** Mistakes listed at once. */
  mistakes: 200,
} as const;
