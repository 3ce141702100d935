import { isObject, type Json, own } from "../json";
import { childOf } from "../paths";
import type { Spec } from "./spec";

/** Follows `lazy`, keeping what the field itself says. */
export function unwrap(spec: Spec): Spec {
  if (spec.kind !== "lazy") return spec;
  const { kind: _kind, get, ...field } = spec;
  return unwrap({ ...get(), ...field } as Spec);
}

/** The choice that a word means, whatever its letter case: people write "Weibull". */
export function matchWord(raw: unknown, choices: readonly string[]): string | undefined {
  if (typeof raw === "object" || raw === undefined) return undefined;
  const word = String(raw);
  if (choices.includes(word)) return word;
  const alike = choices.filter((choice) => choice.toLowerCase() === word.trim().toLowerCase());
  return alike.length === 1 ? alike[0] : undefined;
}

export function variantName(spec: Spec & { kind: "variants" }, value: unknown): string | undefined {
  if (!isObject(value)) return undefined;
  const names = Object.keys(spec.variants);
  return spec.tag ? matchWord(value[spec.tag], names) : names.find((key) => value[key] != null);
}

/** The spec that reads this very value: a variant in place of the choice between them. */
export function concrete(spec: Spec, value: unknown): Spec {
  const plain = unwrap(spec);
  if (plain.kind !== "variants") return plain;
  const name = variantName(plain, value);
  const chosen = name === undefined ? (isObject(value) ? undefined : plain.bare) : plain.variants[name];
  return chosen ? concrete(chosen, value) : plain;
}

export function childSpec(spec: Spec | undefined, value: unknown, step: string): Spec | undefined {
  const parent = spec && concrete(spec, value);
  const child = parent?.kind === "object" ? own(parent.fields, step) : parent && "of" in parent ? parent.of : undefined;
  return child && unwrap(child);
}

/** The spec and the value at each step of a path. */
export function walk(root: Spec, document: unknown, steps: readonly string[]): { spec?: Spec; value?: Json }[] {
  let spec: Spec | undefined = root;
  let value = document as Json | undefined;
  return steps.map((step) => {
    spec = childSpec(spec, value, step);
    value = childOf(value, step);
    return { spec, value };
  });
}

/** "repairCost" reads "repair cost". */
export function labelOf(key: string, spec?: Spec): string {
  return spec?.label ?? key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}
