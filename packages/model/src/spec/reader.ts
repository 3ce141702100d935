import { LIMITS } from "../document";
import { idOf, isObject, type JsonObject, own } from "../json";
import { type Mistake, nearest, quote, suggest } from "../mistakes";
import { formatPath, getAt } from "../paths";
import { labelOf, matchWord, variantName } from "./navigate";
import { type ParameterValues, readFlag, readQuantity } from "./read-quantity";
import type { Report, Spec } from "./spec";

const UNREADABLE = Symbol("unreadable");
type Of<Kind> = Spec & { kind: Kind };

/** Reads raw values by their specs into hours and plain numbers, collecting every mistake on the way. */
export class Reader {
  readonly mistakes: Mistake[] = [];
  private steps: (string | number)[] = [];
  private readonly ids = new Map<string, Set<string>>();
  private salvageDepth = -1;

  constructor(
    private readonly document: JsonObject,
    private readonly parameters: ParameterValues,
    private readonly checkReferences = true,
  ) {}

  /** Undefined if anything in it is wrong. */
  read<T>(spec: Spec<T>, raw: unknown, at: (string | number)[]): T | undefined {
    this.steps = [...at];
    const value = this.value(spec, raw);
    return value === UNREADABLE ? undefined : (value as T);
  }

  /** Leaves out the object's bad keys and its lists' bad entries, so that checks across the rest can still run. */
  salvage<T>(spec: Spec<T>, raw: unknown, at: string[]): T | undefined {
    this.salvageDepth = at.length + 1;
    const value = this.read(spec, raw, at);
    this.salvageDepth = -1;
    return value;
  }

  private readonly report: Report = (steps, message, fix) => {
    this.mistakes.push({ path: formatPath([...this.steps, ...steps]), message, ...(fix ? { fix } : {}) });
  };

  private reportNoValue(steps: string[], message: string, fix?: string): void {
    this.report(steps, message, fix);
    this.mistakes[this.mistakes.length - 1].code = "no-value";
  }

  private refuse(message: string, fix?: string, ...steps: string[]): typeof UNREADABLE {
    this.report(steps, message, fix);
    return UNREADABLE;
  }

  private child(step: string | number, spec: Spec, raw: unknown): unknown {
    this.steps.push(step);
    const value = this.value(spec, raw);
    this.steps.pop();
    return value;
  }

  private value(spec: Spec, raw: unknown, tag?: string): unknown {
    if (this.mistakes.length > LIMITS.mistakes) return UNREADABLE;
    const value = this.shape(spec, raw, tag);
    if (value === UNREADABLE || !spec.refine) return value;
    const before = this.mistakes.length;
    const refined = spec.refine(value as never, this.report);
    return this.mistakes.length > before ? UNREADABLE : refined;
  }

  private shape(spec: Spec, raw: unknown, tag?: string): unknown {
    switch (spec.kind) {
      case "quantity": {
        const read = readQuantity(spec, raw, this.parameters);
        if (typeof read === "number" || read === null) return read ?? UNREADABLE;
        if (raw !== "") return this.refuse(read.message, read.fix);
        this.reportNoValue([], read.message, read.fix);
        return UNREADABLE;
      }
      case "text":
        return this.text(spec, raw);
      case "flag":
        return readFlag(raw) ?? this.refuse(`Expected true or false, not ${quote(raw)}.`);
      case "choice":
        return (
          matchWord(raw, spec.values) ??
          this.refuse(`${quote(raw)} is not a choice here.`, suggest(String(raw), spec.values))
        );
      case "object":
        return this.object(spec, raw, tag);
      case "list":
        return this.list(spec, raw);
      case "map": {
        if (!isObject(raw)) return this.refuse(`Expected keys with values, not ${quote(raw)}.`);
        const pairs = Object.entries(raw).map(([key, value]) => [key, this.child(key, spec.of, value)]);
        return pairs.some(([, value]) => value === UNREADABLE) ? UNREADABLE : pairs;
      }
      case "variants":
        return this.variant(spec, raw, tag);
      case "lazy":
        return this.value(spec.get(), raw, tag);
      case "json":
        return raw;
    }
  }

  private text({ refersTo }: Of<"text">, raw: unknown): unknown {
    if (typeof raw !== "string" && typeof raw !== "number")
      return this.refuse(`Expected text, not ${quote(raw)}.`, "Put it in quotes.");
    const word = String(raw);
    if (refersTo === undefined || !this.checkReferences) return word;
    let ids = this.ids.get(refersTo);
    if (!ids) {
      const entries = getAt(this.document, refersTo);
      ids = new Set(Array.isArray(entries) ? entries.flatMap((entry) => idOf(entry) ?? []) : []);
      this.ids.set(refersTo, ids);
    }
    return ids.has(word)
      ? word
      : this.refuse(
          `There is no "${word}" among the ${labelOf(refersTo.slice(refersTo.lastIndexOf("/") + 1))}.`,
          suggest(word, ids) ?? "Add it there.",
        );
  }

  private object({ fields }: Of<"object">, raw: unknown, tag?: string): unknown {
    if (!isObject(raw))
      return this.refuse(
        `Expected keys with values, not ${quote(raw)}.`,
        `Its keys are: ${Object.keys(fields).join(", ")}.`,
      );
    const result: Record<string, unknown> = tag ? { [tag]: String(raw[tag]) } : {};
    const misspelt: (string | undefined)[] = [];
    for (const key of Object.keys(raw)) {
      if (key === tag || Object.hasOwn(fields, key) || raw[key] === undefined) continue;
      this.report([key], `The key "${key}" is not known here.`, suggest(key, Object.keys(fields)));
      misspelt.push(nearest(key, Object.keys(fields)));
    }
    let whole = misspelt.length === 0;
    for (const key in fields) {
      const field = fields[key];
      const given = own(raw, key);
      // An empty `repair:` is more likely a forgotten value than a wish for none.
      const blank = given === null && (field.kind === "quantity" || field.kind === "variants" || field.kind === "lazy");
      const source = given ?? field.preset;
      if (source === undefined && field.optional && !blank) continue;
      let value: unknown = UNREADABLE;
      if (blank) this.report([key], `"${key}" has no value.`, "Give it one, or remove the key.");
      else if (source !== undefined) value = this.child(key, field, source);
      else if (!misspelt.includes(key))
        this.reportNoValue([key], `"${key}" is missing.`, field.description && `Add it: ${field.description}`);
      if (value !== UNREADABLE) result[key] = value;
      else {
        whole = false;
        if (field.preset !== undefined && this.steps.length < this.salvageDepth)
          result[key] = this.child(key, field, field.preset);
      }
    }
    // Past the limit of mistakes not even the defaults are read, so nothing is left to check.
    const isSalvaged = this.steps.length < this.salvageDepth && this.mistakes.length <= LIMITS.mistakes;
    return whole || isSalvaged ? result : UNREADABLE;
  }

  private list({ of, keyed, minLength = 0, maxLength = Infinity }: Of<"list">, raw: unknown): unknown {
    if (!Array.isArray(raw))
      return this.refuse(`Expected a list, not ${quote(raw)}.`, 'Write [a, b], or start each entry with "- ".');
    if (raw.length < minLength)
      return this.refuse(`The list needs at least ${minLength} ${minLength === 1 ? "entry" : "entries"}.`);
    if (raw.length > maxLength) return this.refuse(`The list has ${raw.length} entries; the limit is ${maxLength}.`);
    const seen = new Set<string>();
    const values = raw.map((entry, position) => {
      const id = keyed ? idOf(entry) : undefined;
      if (id === undefined) return this.child(position, of, entry);
      if (id.trim() === "") return this.refuse("An id cannot be empty.", undefined, String(position));
      if (seen.has(id)) return this.refuse(`The id "${id}" is used twice.`, "Give each entry its own id.", id);
      seen.add(id);
      return this.child(id, of, entry);
    });
    const good = values.filter((value) => value !== UNREADABLE);
    return good.length === values.length || this.steps.length === this.salvageDepth ? good : UNREADABLE;
  }

  private variant(spec: Of<"variants">, raw: unknown, outerTag?: string): unknown {
    const names = Object.keys(spec.variants);
    if (!isObject(raw)) {
      if (spec.bare && typeof raw !== "object") return this.value(spec.bare, raw);
      return this.refuse(`Expected a ${spec.name}, not ${quote(raw)}.`, `Its kinds are: ${names.join(", ")}.`);
    }
    const name = variantName(spec, raw);
    if (name !== undefined) {
      const named = spec.tag && raw[spec.tag] !== name ? { ...raw, [spec.tag]: name } : raw;
      if (!outerTag || !spec.tag) return this.value(spec.variants[name], named, spec.tag ?? outerTag);
      const { [outerTag]: outer, ...inner } = named;
      const value = this.value(spec.variants[name], inner, spec.tag);
      return isObject(value) ? { [outerTag]: String(outer), ...value } : value;
    }
    const given = spec.tag ? raw[spec.tag] : Object.keys(raw)[0];
    if (given == null)
      return this.refuse(`The ${spec.name} needs ${spec.tag ? `a "${spec.tag}"` : "a kind"}.`, suggest("", names));
    return this.refuse(
      `${quote(given)} is not a kind of ${spec.name}.`,
      suggest(String(given), names),
      spec.tag ?? String(given),
    );
  }
}
