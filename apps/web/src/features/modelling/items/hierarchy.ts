import { formatPath, type StudyDocument } from "@meantime/model";
import { type Entry, entriesAt, nameOf } from "../../../study/entries";

export const ITEMS = "/model/items";

export const itemPath = (id: string): string => ITEMS + formatPath([id]);

interface TreeRow {
  item: Entry;
  depth: number;
  hasChildren: boolean;
}

/** The items as assemblies and their parts. It copes with a missing parent, or a loop of them. */
export class Hierarchy {
  readonly items: Entry[];
  readonly byId: Map<string, Entry>;
  private readonly children: Map<string | undefined, Entry[]>;

  constructor(document: StudyDocument) {
    this.items = entriesAt(document, ITEMS);
    this.byId = new Map(this.items.map((item) => [item.id, item]));
    this.children = new Map();
    for (const item of this.items) {
      const parent = this.parentOf(item.id);
      if (!this.children.has(parent)) this.children.set(parent, []);
      this.children.get(parent)?.push(item);
    }
  }

  get topLevel(): Entry[] {
    return this.children.get(undefined) ?? [];
  }

  nameOf(id: string): string {
    return nameOf(this.byId.get(id) ?? { id });
  }

  parentOf(id: string): string | undefined {
    const parent = this.byId.get(id)?.parent;
    return parent != null && this.byId.has(String(parent)) ? String(parent) : undefined;
  }

  /** The item and the assemblies around it, from the inside out. */
  lineage(id: string): string[] {
    const line = new Set<string>();
    for (let next: string | undefined = id; next !== undefined && !line.has(next); next = this.parentOf(next))
      line.add(next);
    return [...line];
  }

  /** The items and everything inside them. */
  withParts(ids: Iterable<string>): Set<string> {
    const all = new Set(ids);
    for (const id of all) for (const child of this.children.get(id) ?? []) all.add(child.id);
    return all;
  }

  matching(search: string): Entry[] {
    const words = search.toLowerCase().split(/\s+/);
    return this.items.filter((item) =>
      words.every((word) => `${item.id} ${nameOf(item)}`.toLowerCase().includes(word)),
    );
  }

  /** The tree from top to bottom. A search shows its matches with the assemblies around them, folded or not. */
  rows(folded: ReadonlySet<string> = new Set(), search = ""): TreeRow[] {
    const wanted =
      search.trim() === "" ? undefined : new Set(this.matching(search).flatMap(({ id }) => this.lineage(id)));
    const reached = this.withParts(this.topLevel.map(({ id }) => id));
    const stack = [...this.topLevel, ...this.items.filter(({ id }) => !reached.has(id))]
      .map((item) => ({ item, depth: 0 }))
      .reverse();
    const rows: TreeRow[] = [];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const { item, depth } = next;
      if (wanted && !wanted.has(item.id)) continue;
      const parts = reached.has(item.id) ? (this.children.get(item.id) ?? []) : [];
      rows.push({ item, depth, hasChildren: parts.length > 0 });
      if (wanted || !folded.has(item.id))
        for (const part of parts.toReversed()) stack.push({ item: part, depth: depth + 1 });
    }
    return rows;
  }
}
