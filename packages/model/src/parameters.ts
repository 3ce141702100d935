import type { StudyDocument } from "./document";
import { idOf, isObject, type Json } from "./json";
import type { Mistake } from "./mistakes";
import { formatPath } from "./paths";
import { type Distribution, uncertaintyOf } from "./schema/distribution";
import { parameter } from "./schema/study";
import { type ParameterValues, parameterName } from "./spec/read-quantity";
import type { Reader } from "./spec/reader";
import { collection, type Resolved } from "./spec/spec";
import { type Dimension, parseQuantity, type Quantity } from "./units";

export type Parameter = Resolved<typeof parameter> & { dimension?: Dimension };

function rawParameters(document: StudyDocument): Map<string, Record<string, Json | undefined>> {
  const entries = Array.isArray(document.parameters) ? document.parameters : [];
  return new Map(entries.flatMap((entry) => (idOf(entry) === undefined ? [] : [[String(entry.id), entry] as const])));
}

/** Each parameter's value, following those that name another. A loop among them is added to `mistakes`. */
export function parameterValues(document: StudyDocument, mistakes: Mistake[] = []): ParameterValues {
  const entries = rawParameters(document);
  const values = new Map<string, Quantity | null>();
  for (const start of entries.keys()) {
    const chain = new Set<string>();
    let found: Quantity | null = null;
    for (let id: string | undefined = start; id !== undefined && entries.has(id); ) {
      if (values.has(id)) {
        found = values.get(id) ?? null;
        break;
      }
      if (chain.has(id)) {
        const message = `These parameters name each other in a loop: ${[...chain, id].join(" → ")}.`;
        mistakes.push({ path: formatPath(["parameters", id, "value"]), message, fix: "Give one of them a number." });
        break;
      }
      chain.add(id);
      const raw: Json | undefined = entries.get(id)?.value;
      id = parameterName(raw);
      const read =
        id === undefined && (typeof raw === "string" || typeof raw === "number") ? parseQuantity(raw) : undefined;
      if (read && "value" in read) found = read;
    }
    for (const id of chain) values.set(id, found);
  }
  return values;
}

export function readParameters(document: StudyDocument, values: ParameterValues, reader: Reader): Parameter[] {
  const entries = rawParameters(document);
  return (reader.read(collection(parameter), document.parameters ?? [], ["parameters"]) ?? []).map((entry) => {
    const dimension = values.get(entry.id)?.dimension;
    if (!entry.uncertainty || !dimension) return { ...entry, dimension };
    const at = ["parameters", entry.id, "uncertainty"];
    const uncertainty = reader.read<Distribution>(uncertaintyOf[dimension], entries.get(entry.id)?.uncertainty, at);
    return { ...entry, dimension, uncertainty };
  });
}

/** For each parameter that is used, the paths that name it. */
export function parameterUses(document: StudyDocument): Map<string, string[]> {
  const known = rawParameters(document);
  const uses = new Map<string, string[]>();
  const visit = (node: Json | undefined, steps: string[]): void => {
    const name = parameterName(node);
    if (name !== undefined && known.has(name)) {
      if (!uses.has(name)) uses.set(name, []);
      uses.get(name)?.push(formatPath(steps));
    } else if (Array.isArray(node)) {
      for (const [position, entry] of node.entries()) visit(entry, [...steps, idOf(entry) ?? String(position)]);
    } else if (isObject(node)) {
      for (const [key, value] of Object.entries(node)) visit(value, [...steps, key]);
    }
  };
  visit(document, []);
  return uses;
}
