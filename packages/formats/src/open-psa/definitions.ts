import { type JsonObject, suggest } from "@meantime/model";
import { attribute, type Element, misplaced, refuse } from "./xml";

export interface Definition {
  /** Its name, or its whole path if it is private. */
  id: string;
  /** The tag without "define-". */
  kind: string;
  element: Element;
  /** The path of the fault tree or component that holds it. */
  scope: string;
  /** For a basic event that a common-cause group defines. */
  group?: Definition;
}

/** One space of names. A name is looked for where it is used, then among the public ones, then further out. */
export class Names {
  readonly byId = new Map<string, Definition>();
  private readonly byPath = new Map<string, Definition>();
  private hasPaths = false;

  add(element: Element, scope = "", role = "public", kind = element.tag.replace("define-", "")): Definition {
    const name = attribute(element, "name");
    const path = scope ? `${scope}.${name}` : name;
    const definition = { id: roleOf(element, role) === "private" ? path : name, kind, element, scope };
    if (this.byId.has(definition.id))
      refuse(element, `"${definition.id}" is defined twice.`, "Rename one, or make it private.");
    this.hasPaths ||= definition.id !== name || name.includes(".");
    this.byId.set(definition.id, definition);
    this.byPath.set(path, definition);
    return definition;
  }

  /** What an element names. With a `kind`, only a definition of that kind will do. */
  find(reference: Element, scope = "", kind?: string, name = attribute(reference, "name")): Definition {
    // With no private or dotted name about, a name can mean only one thing.
    const plain = this.hasPaths ? undefined : this.byId.get(name);
    if (plain && (kind === undefined || plain.kind === kind)) return plain;
    return this.search(reference, scope, kind, name);
  }

  private search(reference: Element, scope: string, kind: string | undefined, name: string): Definition {
    const fits = (found: Definition | undefined): Definition | undefined =>
      kind === undefined || found?.kind === kind ? found : undefined;
    let found = fits(this.byPath.get(`${scope}.${name}`)) ?? fits(this.byId.get(name)) ?? fits(this.byPath.get(name));
    for (let end = scope.lastIndexOf("."); !found && end > 0; end = scope.lastIndexOf(".", end - 1))
      found = fits(this.byPath.get(`${scope.slice(0, end)}.${name}`));
    if (found) return found;
    const ending = name.includes(".")
      ? [...this.byPath].filter(([path, one]) => path.endsWith(`.${name}`) && fits(one))
      : [];
    if (ending.length === 1) return ending[0][1];
    const other = this.byId.get(name);
    const what = (kind ?? reference.tag).replaceAll("-", " ");
    if (other) return refuse(reference, `"${name}" is a ${other.kind.replace("-", " ")}, not a ${what}.`);
    return refuse(
      reference,
      `There is no ${what} "${name}".`,
      `Define it, or give the file that does. ${suggest(name, this.byId.keys()) ?? ""}`.trim(),
    );
  }
}

function roleOf(element: Element, inherited: string): string {
  const role = element.attributes.role ?? inherited;
  return role === "public" || role === "private"
    ? role
    : refuse(element, `The role "${role}" is neither public nor private.`);
}

/** Everything that a model defines. */
export class Definitions {
  /** Gates, basic events and house events. */
  readonly events = new Names();
  readonly parameters = new Names();
  readonly groups = new Names();
  readonly initiators = new Names();
  readonly eventTrees = new Names();
  readonly sequences = new Names();
  readonly rules = new Names();
  /** Fault trees and components, by path. */
  readonly containers = new Map<string, Element>();

  constructor(roots: Element[]) {
    for (const root of roots) this.collect(root, "", "public");
    for (const group of this.groups.byId.values()) {
      const members = group.element.children.find(({ tag }) => tag === "members")?.children ?? [];
      const role = group.id === group.element.attributes.name ? "public" : "private";
      for (const member of members) {
        const declared = this.events.byId.get(attribute(member, "name"));
        const isBare = declared?.kind === "basic-event" && declared.element.children.length === 0 && !declared.group;
        (isBare ? declared : this.events.add(member, group.scope, role, "basic-event")).group = group;
      }
    }
  }

  private collect(container: Element, scope: string, role: string): void {
    for (const element of container.children) {
      switch (element.tag) {
        case "define-fault-tree":
        case "define-component": {
          const path = (scope ? `${scope}.` : "") + attribute(element, "name");
          this.containers.set(path, element);
          this.collect(element, path, roleOf(element, role));
          break;
        }
        case "model-data":
          this.collect(element, scope, role);
          break;
        case "define-gate":
        case "define-basic-event":
        case "define-house-event":
          this.events.add(element, scope, role);
          break;
        case "define-parameter":
          this.parameters.add(element, scope, role);
          break;
        case "define-CCF-group":
          this.groups.add(element, scope, role);
          break;
        case "define-initiating-event":
          this.initiators.add(element);
          break;
        case "define-rule":
          this.rules.add(element);
          break;
        case "define-event-tree":
          this.eventTrees.add(element);
          for (const child of element.children) if (child.tag === "define-sequence") this.sequences.add(child);
          break;
        default:
          misplaced(element);
      }
    }
  }
}

/** An entry's id, its label as its name, and its attributes as notes, except those that are `read` elsewhere. */
export function heading(
  { id, element: { label, facts } }: Pick<Definition, "id" | "element">,
  ...read: string[]
): JsonObject {
  const notes = facts && [...facts].filter(([key]) => !read.includes(key)).map(([key, value]) => `${key}: ${value}`);
  return { id, ...(label && { name: label }), ...(notes?.length ? { notes: notes.join("\n") } : {}) };
}
