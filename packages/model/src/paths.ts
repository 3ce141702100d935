import { idOf, isObject, type Json, type JsonObject, own } from "./json";
import { suggest } from "./mistakes";

/** A path that cannot be followed. */
export class PathError extends Error {
  constructor(
    message: string,
    readonly fix?: string,
  ) {
    super(message);
  }
}

export function parsePath(path: string): string[] {
  if (path === "") return [];
  if (!path.startsWith("/")) throw new PathError(`The path "${path}" must start with "/".`, `Write "/${path}".`);
  return path
    .slice(1)
    .split("/")
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

export function formatPath(steps: readonly (string | number)[]): string {
  let path = "";
  for (const step of steps) {
    const text = String(step);
    path += `/${/[~/]/.test(text) ? text.replaceAll("~", "~0").replaceAll("/", "~1") : text}`;
  }
  return path;
}

export function isWithin(path: string, ancestor: string): boolean {
  return path === ancestor || path.startsWith(`${ancestor}/`);
}

/** An entry with an id is found by that id alone, so that reordering a list never redirects a path. */
function positionIn(list: readonly unknown[], step: string): number {
  const byId = list.findIndex((entry) => idOf(entry) === step);
  if (byId >= 0 || !/^(0|[1-9]\d*)$/.test(step)) return byId;
  const position = Number(step);
  return position < list.length && idOf(list[position]) === undefined ? position : -1;
}

export function childOf(node: unknown, step: string): Json | undefined {
  if (Array.isArray(node)) return node[positionIn(node, step)];
  return isObject(node) ? own(node, step) : undefined;
}

export function getAt(root: unknown, path: string): Json | undefined {
  return parsePath(path).reduce<unknown>(childOf, root) as Json | undefined;
}

/** The error for a path that finds nothing, naming the first step that fails. */
export function missingAt(root: unknown, path: string): PathError {
  const steps = parsePath(path);
  let node = root;
  let depth = 0;
  for (; depth < steps.length - 1 && childOf(node, steps[depth]) != null; depth++) node = childOf(node, steps[depth]);
  const known = Array.isArray(node)
    ? node.flatMap((entry) => idOf(entry) ?? [])
    : isObject(node)
      ? Object.keys(node)
      : [];
  const place = formatPath(steps.slice(0, depth)) || "the root";
  return new PathError(`There is no "${steps[depth]}" in ${place}.`, suggest(steps[depth] ?? "", known));
}

/** What to create for a missing step on the way; undefined refuses. */
type Blank = (steps: string[]) => Json | undefined;

function update(root: JsonObject, path: string, value: Json | undefined, blank: Blank): Json {
  const steps = parsePath(path);
  if (steps.length === 0) throw new PathError("The path is empty.");
  const visit = (node: Json, depth: number): Json => {
    const step = steps[depth];
    const last = depth === steps.length - 1;
    let child = value;
    if (!last) {
      const existing = childOf(node, step) ?? (Array.isArray(node) ? undefined : blank(steps.slice(0, depth + 1)));
      if (existing === undefined) throw missingAt(root, path);
      child = visit(existing, depth + 1);
    }
    if (isObject(node)) {
      if (child !== undefined) return { ...node, [step]: child };
      return Object.fromEntries(Object.entries(node).filter(([key]) => key !== step));
    }
    if (!Array.isArray(node)) throw missingAt(root, path);
    const position = positionIn(node, step);
    if (child === undefined) return node.filter((_, index) => index !== position);
    const keyed = position < 0 || idOf(node[position]) !== undefined;
    if (
      position < 0 &&
      (step === "-" || step === String(node.length)) &&
      !node.some(idOf) &&
      idOf(child) === undefined
    ) {
      if (step === "-" || node.length > 0) return [...node, child];
    }
    if (keyed && last) {
      if (!isObject(child)) throw missingAt(root, path);
      const id = idOf(child) ?? step;
      if (id !== step) throw new PathError(`The entry at ${path} has the id "${id}".`, `Give it the id "${step}".`);
      child = { id: step, ...child };
    }
    return position < 0 ? [...node, child] : node.with(position, child);
  };
  return visit(root, 0);
}

/** A copy with `value` at `path`. The last step may add a key or a list entry; `-` appends to a list without ids. */
export function setWith<T extends JsonObject>(root: T, path: string, value: Json, blank: Blank): T {
  return update(root, path, value, blank) as T;
}

/** A copy without `path`. */
export function removeAt<T extends JsonObject>(root: T, path: string): T {
  if (getAt(root, path) === undefined) throw missingAt(root, path);
  return update(root, path, undefined, () => undefined) as T;
}
