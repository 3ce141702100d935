import { freeId } from "@meantime/model";

/** An element to write: its lines, without indentation. */
export type Markup = string[];

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ").replace(/[&<>"]/g, (mark) => ESCAPES[mark]);
}

export function tag(name: string, attributes: Record<string, string | number> = {}, ...children: Markup[]): Markup {
  return tagOver(name, attributes, children);
}

/** For lists that may be too long to spread. */
export function tagOver(name: string, attributes: Record<string, string | number>, children: Markup[]): Markup {
  const opening =
    name +
    Object.entries(attributes)
      .map(([key, value]) => ` ${key}="${escaped(String(value))}"`)
      .join("");
  const lines = children.flat();
  return lines.length === 0 ? [`<${opening}/>`] : [`<${opening}>`, ...lines.map((line) => `  ${line}`), `</${name}>`];
}

/** An entry's label and attributes. Empty ones are left out, as the schema requires. */
export function described(label: string | undefined, facts: Record<string, string | number | undefined> = {}): Markup {
  const given = Object.entries(facts).filter(([, value]) => escaped(String(value ?? "")).trim() !== "");
  return [
    ...(label !== undefined && escaped(label).trim() ? [`<label>${escaped(label)}</label>`] : []),
    ...(given.length > 0
      ? tagOver(
          "attributes",
          {},
          given.map(([name, value]) => tag("attribute", { name, value: value ?? "" })),
        )
      : []),
  ];
}

/** Gives each thing a name that the format allows and nothing else has. */
export class Namer {
  private readonly names = new Map<string, string>();
  private readonly taken = new Set<string>();

  /** `key` tells things apart, and `wanted` is what it would like to be called. */
  name(key: unknown[], wanted: string): string {
    const text = JSON.stringify(key);
    let name = this.names.get(text);
    if (name === undefined) {
      const plain = wanted
        .normalize("NFKD")
        .replace(/\p{M}/gu, "")
        .replace(/[^\w]+/g, "-")
        .replace(/^-|-$/g, "");
      name = freeId(/^[A-Za-z_]/.test(plain) ? plain : `_${plain}`, (one) => this.taken.has(one));
      this.names.set(text, name);
      this.taken.add(name);
    }
    return name;
  }
}
