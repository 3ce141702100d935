// The working copy may hold mistakes, so nothing here assumes its shape.
import { formatPath, isObject, type Json, type JsonObject } from "@meantime/model";
import { type Entry, entriesAt, nameOf, toTyped } from "../../study/entries";
import type { Choice } from "../../ui";

export const FAULT_TREES = "/model/faultTrees";
export const EVENT_TREES = "/model/eventTrees";
export const MARKOV_CHAINS = "/model/markovChains";
export const GROUPS = "/model/commonCauseGroups";
export const HAZARDS = "/model/hazards";

export const below = (path: string, ...steps: (string | number)[]): string => path + formatPath(steps);
export const textsOf = (value: Json | undefined): string[] => (Array.isArray(value) ? value.map(toTyped) : []);
export const objectsOf = (value: Json | undefined): JsonObject[] =>
  Array.isArray(value) ? value.filter(isObject) : [];
export const entriesOf = (value: Json | undefined): Entry[] => entriesAt({ value }, "/value");
export const isOn = (value: Json | undefined): boolean => /^(true|yes)$/i.test(toTyped(value));
export const choicesOf = (entries: Entry[]): Choice[] =>
  entries.map((entry) => ({ value: entry.id, label: nameOf(entry) }));
