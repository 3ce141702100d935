import { isObject, type JsonObject } from "@meantime/model";
import { type Entry, nameOf, toTyped } from "../../../study/entries";
import { entriesOf, objectsOf, textsOf } from "../raw";

const MOST_ROWS = 500;

export interface Branch {
  /** The fork that it comes from, or −1 for the trunk. */
  column: number;
  state: string;
  /** In rows from the top. */
  row: number;
  children: Branch[];
  /** For an end. `shared` is true if other paths end in that outcome too. */
  outcome?: { id: string; shared: boolean };
}

interface Way {
  outcome: { id: string; shared: boolean };
  states: Map<string, string>;
}

function statesOf(way: JsonObject): Map<string, string> {
  const named = Object.entries(isObject(way.states) ? way.states : {}).map(([fork, state]): [string, string] => [
    fork,
    toTyped(state),
  ]);
  const marked = (key: string, state: string): [string, string][] => textsOf(way[key]).map((id) => [id, state]);
  return new Map(named.length > 0 ? named : [...marked("working", "holds"), ...marked("failed", "fails")]);
}

/** The outcomes as one tree that forks at each barrier. Outcomes that overlap come out as extra branches. */
export function branchesOf(tree: Entry): {
  forks: { id: string; name: string }[];
  trunk: Branch;
  rows: number;
  hidden: number;
} {
  const all = entriesOf(tree.outcomes).flatMap((outcome) => {
    const paths = outcome.paths === undefined ? [outcome] : objectsOf(outcome.paths);
    return paths.map((way): Way => ({ outcome: { id: outcome.id, shared: paths.length > 1 }, states: statesOf(way) }));
  });
  const ways = all.slice(0, MOST_ROWS);
  const barriers = entriesOf(tree.barriers);
  const named = new Set(ways.flatMap(({ states }) => [...states.keys()]));
  const usesBarriers = barriers.some(({ id }) => named.has(id)) || named.size === 0;
  const ids = [...new Set([...(usesBarriers ? barriers.map(({ id }) => id) : []), ...named])];
  let rows = 0;
  const grow = (group: Way[], column: number, state: string): Branch => {
    const next = ids.findIndex((id, index) => index > column && group.some(({ states }) => states.has(id)));
    if (next < 0 && group.length < 2)
      return { column, state, row: rows++, children: [], outcome: group.at(0)?.outcome };
    const stateOf = ({ states }: Way): string => states.get(ids[next]) ?? "either";
    const states = [...new Set(group.map(stateOf))].sort((a, b) => Number(b === "holds") - Number(a === "holds"));
    const children =
      next < 0
        ? group.map((way) => grow([way], ids.length, ""))
        : states.map((one) =>
            grow(
              group.filter((way) => stateOf(way) === one),
              next,
              one,
            ),
          );
    return { column, state, row: (children[0].row + children[children.length - 1].row) / 2, children };
  };
  const trunk = grow(ways, -1, "");
  return {
    forks: ids.map((id) => ({ id, name: nameOf(barriers.find((barrier) => barrier.id === id) ?? { id }) })),
    trunk,
    rows,
    hidden: all.length - ways.length,
  };
}

/** One outcome for each barrier that is the first to hold, and one in which none does. */
export function ladderOf(barriers: Entry[]): JsonObject[] {
  const ids = barriers.map(({ id }) => id);
  return [
    ...barriers.map((barrier, index) => ({
      id: `${barrier.id}-holds`,
      name: `Stopped by ${nameOf(barrier)}`,
      failed: ids.slice(0, index),
      working: [barrier.id],
    })),
    { id: "all-fail", name: "Every barrier fails", failed: ids },
  ];
}
