// A YAML parser reads JSON too, but takes a hundred times the time and memory. So JSON's lines are found here.
import { idOf, isObject, own } from "./json";
import { type Mistake, StudyError } from "./mistakes";
import { parsePath } from "./paths";

/** Calls `meet` for each key and each list entry of valid JSON, in the text's order. */
function scan(text: string, meet: (depth: number, step: string | number, line: number) => void): void {
  /** For each open list its last position; for each open object, whether a key is due. */
  const open: (number | boolean)[] = [];
  let line = 1;
  for (const [token] of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[^\s"{}[\],:]+|[{}[\],\n]/g)) {
    const depth = open.length - 1;
    const state = open[depth];
    if (token === "\n") line++;
    else if (token === "}" || token === "]") open.pop();
    else if (token === ",") open[depth] = typeof state === "number" ? state : true;
    else {
      if (state === true) meet(depth, JSON.parse(token), line);
      if (typeof state === "number") meet(depth, state + 1, line);
      if (depth >= 0) open[depth] = typeof state === "number" ? state + 1 : false;
      if (token === "{" || token === "[") open.push(token === "{" ? true : -1);
    }
  }
}

/** JSON.parse drops a repeated key in silence. */
export function refuseRepeatedKeys(text: string, value: unknown): void {
  const keys = (json: string): number => json.replace(/\\./g, "").replace(/"[^"]*"|[^:"]+/g, "").length;
  if (keys(text) === keys(JSON.stringify(value))) return;
  const seen: Set<string | number>[] = [];
  scan(text, (depth, step, line) => {
    seen.length = depth + 1;
    seen[depth] ??= new Set();
    if (seen[depth].has(step))
      throw new StudyError([
        { path: "", line, message: `Keys must be unique, but "${step}" is repeated.`, fix: "Keep one of the two." },
      ]);
    if (typeof step === "string") seen[depth].add(step);
  });
}

interface Place {
  line?: number;
  below: Map<string | number, Place>;
}

/** The line of each mistake's path, or of as much of it as the document has. */
export function linesInJson(text: string, document: unknown, mistakes: Mistake[]): number[] {
  const root: Place = { line: 1, below: new Map() };
  const places = mistakes.map(({ path }) => {
    let [node, place] = [document, root];
    for (const name of parsePath(path)) {
      const found = Array.isArray(node) ? node.findLastIndex((entry) => idOf(entry) === name) : -1;
      const step = Array.isArray(node) ? (found < 0 ? Number(name) : found) : name;
      node = Array.isArray(node) ? node[Number(step)] : isObject(node) ? own(node, name) : undefined;
      if (node === undefined) break;
      const next = place.below.get(step) ?? { below: new Map() };
      place.below.set(step, next);
      place = next;
    }
    return place;
  });
  const trail: (Place | undefined)[] = [root];
  scan(text, (depth, step, line) => {
    const place = trail[depth]?.below.get(step);
    trail[depth + 1] = place;
    if (place) place.line = line;
  });
  return places.map(({ line = 1 }) => line);
}
