import type { Row } from "./row";

const MOST_NOTES = 10;

/** Names that differ only in case are one name, spelt as it first came. */
export class Names {
  private readonly first = new Map<string, string>();
  private readonly noted = new Set<string>();

  /** `known` maps names in lower case to their spelling. */
  constructor(
    private readonly row: Row,
    private readonly known: ReadonlyMap<string, string> = new Map(),
  ) {}

  of<T extends string | undefined>(name: T): string | T {
    if (name === undefined) return name;
    const key = name.toLowerCase();
    const spelling = this.known.get(key) ?? this.first.get(key);
    if (spelling === undefined) {
      // Copies, since a slice of a string keeps the whole piece of the file alive.
      this.first.set(structuredClone(key), structuredClone(name));
      return name;
    }
    if (spelling !== name && this.noted.size < MOST_NOTES && !this.noted.has(name)) {
      this.noted.add(name);
      this.row.note(`"${name}" and "${spelling}" were read as one.`);
    }
    return spelling;
  }
}
