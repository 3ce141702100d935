import { idOf, isObject, type Json, type JsonObject, optionDocument, type StudyDocument } from "@meantime/model";
import type { Names } from "../description/terms";

/** An entry of the study, and what people call it. */
interface Named {
  name: string;
  entry?: JsonObject;
}

const NO_STUDY: StudyDocument = { format: 1, model: {} };

/** The lists at a path in which `*` stands for every entry. */
function listsAt(node: Json | undefined, steps: string[]): Json[][] {
  if (steps.length === 0) return Array.isArray(node) ? [node] : [];
  const [step, ...rest] = steps;
  if (step === "*") return Array.isArray(node) ? node.flatMap((entry) => listsAt(entry, rest)) : [];
  return isObject(node) ? listsAt(node[step], rest) : [];
}

/** Finds the names of a result's ids in the study that was solved. The study may hold mistakes. */
export class StudyNames {
  private readonly indexes = new WeakMap<object, Map<string, Map<string, JsonObject>>>();
  private readonly options = new Map<string, StudyNames>();
  private nameCounts: Map<Json | undefined, number> | undefined;
  private document: StudyDocument | undefined;

  constructor(private readonly read: () => StudyDocument = () => NO_STUDY) {}

  private get study(): JsonObject {
    this.document ??= this.read();
    return this.document;
  }

  /** The names as an option leaves them, since it may add items. */
  ofOption(id: string): StudyNames {
    const known = this.options.get(id) ?? new StudyNames(() => optionDocument(this.study as StudyDocument, id));
    this.options.set(id, known);
    return known;
  }

  /** The entries at a path, by id. */
  entriesAt(path: string, owner?: JsonObject): Map<string, JsonObject> {
    const root = path.startsWith("/") ? this.study : (owner ?? {});
    const paths = this.indexes.get(root) ?? new Map<string, Map<string, JsonObject>>();
    this.indexes.set(root, paths);
    const known = paths.get(path);
    if (known) return known;
    const index = new Map<string, JsonObject>();
    for (const entry of listsAt(root, path.split("/").filter(Boolean)).flat()) {
      const id = idOf(entry);
      // An event that stands in several trees may have its name in only one.
      if (id !== undefined && isObject(entry) && !index.get(id)?.name) index.set(id, entry);
    }
    paths.set(path, index);
    return index;
  }

  private nameOf(entry: JsonObject | undefined): string | undefined {
    if (typeof entry?.name === "string" && entry.name !== "") return entry.name;
    return typeof entry?.item === "string" ? this.nameOf(this.item(entry.item)) : undefined;
  }

  private item(id: string): JsonObject | undefined {
    const item = this.entriesAt("/model/items").get(id);
    return item && { name: item.name ?? null };
  }

  /** "Capacitors (Amplifier card)", where several assemblies have a part of that name. */
  private withAssembly(name: string, entry: JsonObject | undefined): string {
    if (typeof entry?.parent !== "string") return name;
    const items = this.entriesAt("/model/items");
    if (!this.nameCounts) {
      this.nameCounts = new Map();
      for (const item of items.values()) this.nameCounts.set(item.name, (this.nameCounts.get(item.name) ?? 0) + 1);
    }
    const isShared = (this.nameCounts.get(name) ?? 0) > 1;
    return isShared ? `${name} (${this.nameOf(items.get(entry.parent)) ?? entry.parent})` : name;
  }

  find(names: Names | undefined, id: string, owner?: JsonObject): Named {
    if (names === undefined) return { name: id };
    if (typeof names === "function") return { name: names(id) };
    if (typeof names !== "string" && !Array.isArray(names)) return { name: Object.hasOwn(names, id) ? names[id] : id };
    // An item takes its modes and tasks from its template.
    const template =
      typeof owner?.template === "string" ? this.entriesAt("/model/templates").get(owner.template) : undefined;
    const entries = [names].flat().flatMap((path) => {
      const entry = this.entriesAt(path, owner).get(id) ?? (template && this.entriesAt(path, template).get(id));
      return entry ? [entry] : [];
    });
    const name = entries.map((entry) => this.nameOf(entry)).find(Boolean) ?? id;
    return { name: this.withAssembly(name, entries[0]), entry: entries[0] };
  }
}
