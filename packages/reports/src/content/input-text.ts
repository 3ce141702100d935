import {
  capitalise,
  childSpec,
  concrete,
  describePlace,
  idOf,
  isObject,
  type Json,
  type JsonObject,
  labelOf,
  type Spec,
  type StudyDocument,
} from "@meantime/model";
import { ResultNode, type StudyNames } from "@meantime/solver";
import { type Cell, words } from "./parts";

const LONGEST_PROSE = 400;
/** Keys whose text is the writer's own, even where it happens to be an id. */
const PROSE = new Set(["name", "notes", "source", "description", "currency", "unit", "owner", "diagnostic"]);
const PROPER_NAMES = new Map([
  ["weibull", "Weibull"],
  ["kijima-1", "Kijima I"],
  ["kijima-2", "Kijima II"],
  ["mil-217f", "MIL-HDBK-217F"],
]);
const WRITTEN_QUANTITY = /^(-?\d+\.?\d*(?:e[+-]?\d+)?) ?([a-z%/].*)?$/i;

/** "atLeast" reads "at least", and "2oo3" and "B" stay as they are. */
export function keyword(word: string): string {
  return PROPER_NAMES.get(word) ?? (/^[a-z]+[A-Z][a-z]/.test(word) ? labelOf(word) : word);
}

/** The names of all entries below a value, by id. */
function namesBelow(value: Json | undefined, found = new Map<string, string>()): Map<string, string> {
  const id = idOf(value);
  if (id !== undefined && isObject(value) && typeof value.name === "string" && value.name !== "" && !found.has(id))
    found.set(id, value.name);
  if (typeof value === "object" && value !== null) for (const child of Object.values(value)) namesBelow(child, found);
  return found;
}

/** Writes a study's values for people: names in place of ids and paths, and parameters with their values. */
export class InputWriter {
  private readonly names: StudyNames;
  private readonly local = new WeakMap<JsonObject, Map<string, string>>();

  constructor(
    private readonly study: StudyDocument,
    private readonly mostListed: number,
  ) {
    this.names = ResultNode.ofStudy(undefined, study).names;
  }

  /** An id means an entry of the same fault tree, chain or item, or else one elsewhere in the model. */
  private nameOf(id: string, owner: JsonObject | undefined): string | undefined {
    for (const scope of [owner, this.study.model]) {
      if (!isObject(scope)) continue;
      const names = this.local.get(scope) ?? namesBelow({ ...scope, name: "" });
      this.local.set(scope, names);
      if (names.has(id)) return names.get(id);
    }
    return undefined;
  }

  private place(path: string): string {
    const figure =
      ResultNode.ofOption(undefined, this.study).at(path) ?? ResultNode.ofStudy(undefined, this.study).at(path);
    return figure?.label ?? describePlace(this.study, path);
  }

  /** Where lists are cut, so is a long text, such as a program's source. */
  private prose(value: string): string {
    if (this.mostListed === Infinity) return value;
    const line = value.replace(/\s+/g, " ").trim();
    return line.length > LONGEST_PROSE ? `${line.slice(0, LONGEST_PROSE)}…` : line;
  }

  private word(value: string, spec: Spec | undefined, key: string, owner: JsonObject | undefined): string {
    if (PROSE.has(key) || (spec?.kind === "text" && spec.long)) return this.prose(value);
    if (value.startsWith("$")) {
      const { name, entry } = this.names.find("/parameters", value.slice(1));
      return entry ? `${this.text(entry.value, spec)} (${name})` : value;
    }
    if (spec?.kind === "text" && spec.refersTo) return this.names.find(spec.refersTo, value).name;
    if (spec?.kind === "choice") return spec.names?.[value] ?? keyword(value);
    if (spec?.kind === "quantity") return value;
    return /^\/[a-z]/i.test(value) ? this.place(value) : (this.nameOf(value, owner) ?? value);
  }

  private pairs(value: JsonObject, spec: Spec | undefined, owner: JsonObject | undefined): string {
    const { type, id, name, ...rest } = value;
    const parts = Object.entries(rest).map(([key, child]) => {
      const inner = childSpec(spec, value, key);
      const label =
        spec?.kind === "map" ? this.word(key, undefined, "", owner) : key === "sd" ? "SD" : labelOf(key, inner);
      const written = this.text(child, inner, key, owner);
      return `${label} ${typeof child === "object" && !/^\S+ \(/.test(written) ? `(${written})` : written}`;
    });
    const kind = typeof type === "string" ? keyword(type) : undefined;
    const heading = [name ?? id, kind].filter((part) => part !== undefined).join(": ");
    return heading === "" ? parts.join(", ") : parts.length > 0 ? `${heading} (${parts.join(", ")})` : heading;
  }

  text(value: Json | undefined, given: Spec | undefined, key = "", owner?: JsonObject): string {
    if (value === undefined || value === null) return "";
    const spec = given && concrete(given, value);
    if (typeof value === "boolean") return value ? "yes" : "no";
    if (typeof value === "string") return this.word(value, spec, key, owner);
    if (typeof value === "number") {
      const dimension = spec?.kind === "quantity" ? spec.dimension : undefined;
      const digits =
        Number.isInteger(value) && Math.abs(value) >= 1e3
          ? value.toLocaleString("en")
          : String(Number(value.toPrecision(12)));
      return digits + (dimension === "duration" ? " h" : dimension === "rate" ? " /h" : "");
    }
    if (isObject(value)) return this.pairs(value, spec, owner);
    const shown = value
      .slice(0, this.mostListed)
      .map((entry) => this.text(entry, childSpec(spec, value, "0"), "", owner));
    const more = value.length > this.mostListed ? [`and ${value.length - this.mostListed} more`] : [];
    return [...shown, ...more].join(value.some(isObject) ? "; " : ", ");
  }

  /** A quantity is a number with its unit beside it, for a spreadsheet. */
  cell(value: Json | undefined, given: Spec | undefined, key: string, owner?: JsonObject): Cell {
    const written = this.text(value, given, key, owner);
    if (typeof value === "boolean") return { text: written, value };
    if (!given || concrete(given, value).kind !== "quantity")
      return words(isObject(value) ? capitalise(written) : written);
    const [, digits, unit = ""] =
      WRITTEN_QUANTITY.exec(typeof value === "number" ? written.replaceAll(",", "") : written) ?? [];
    return digits === undefined ? words(written) : { text: written, value: Number(digits), unit };
  }
}
