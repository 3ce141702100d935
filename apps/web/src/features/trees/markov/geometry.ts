import { getAt, isObject, type JsonObject, type StudyDocument } from "@meantime/model";
import { type Entry, toTyped } from "../../../study/entries";
import { below, entriesOf, objectsOf } from "../raw";

export type Point = [x: number, y: number];

export const STATE = { width: 124, height: 54 };
const ACROSS = 250;
const DOWN = 132;
const MARGIN = 44;

/** Where each state is: where it was put, or else in a column by its distance from the start. */
export function placesOf(document: StudyDocument, chain: Entry): Map<string, Point> {
  const states = entriesOf(chain.states);
  const links = objectsOf(chain.transitions);
  const depths = new Map(
    states
      .filter(({ initial }, index) => initial || (index === 0 && !states.some((state) => state.initial)))
      .map(({ id }) => [id, 0]),
  );
  for (const [id, depth] of depths)
    for (const { from, to } of links)
      if (toTyped(from) === id && !depths.has(toTyped(to))) depths.set(toTyped(to), depth + 1);
  const beyond = Math.max(-1, ...depths.values()) + 1;
  const columns: string[][] = [];
  for (const { id } of states) {
    const depth = depths.get(id) ?? beyond;
    columns[depth] = [...(columns[depth] ?? []), id];
  }
  const tallest = Math.max(1, ...columns.flatMap(({ length }) => length));
  const places = new Map<string, Point>();
  columns.forEach((ids, column) => {
    ids.forEach((id, row) => {
      const kept = getAt(document, below("/model/layout/markovChains", chain.id, id));
      // Three in a column would hide the arrows between the outer two.
      const bulge = columns.length === 2 && ids.length === 3 && row === 1 ? ACROSS : 0;
      const usual: Point = [
        MARGIN + STATE.width / 2 + column * ACROSS + bulge,
        MARGIN + (row + (tallest - ids.length) / 2) * DOWN,
      ];
      places.set(id, Array.isArray(kept) && kept.length === 2 && kept.every(Number.isFinite) ? (kept as Point) : usual);
    });
  });
  return places;
}

/** A copy with a chain's positions replaced, or forgotten. */
export function withPlaces(
  document: StudyDocument,
  chain: string,
  places: Map<string, Point> | undefined,
): StudyDocument {
  const objectOf = (value: unknown): JsonObject => (isObject(value) ? value : {});
  const layout = objectOf(document.model?.layout);
  const others = Object.entries(objectOf(layout.markovChains)).filter(([id]) => id !== chain);
  const markovChains = Object.fromEntries(places ? [...others, [chain, Object.fromEntries(places)]] : others);
  return { ...document, model: { ...document.model, layout: { ...layout, markovChains } } };
}

/** A curve from one state's edge to another's, bent to its own side so that a pair of arrows stay apart. */
export function arrow(from: Point, to: Point, bend: number): { line: string; head: string; middle: Point } {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
  const control: Point = [
    (from[0] + to[0]) / 2 + (bend * (to[1] - from[1])) / length,
    (from[1] + to[1]) / 2 - (bend * (to[0] - from[0])) / length,
  ];
  const [start, end] = [from, to].map(([x, y]): Point => {
    const dx = control[0] - x;
    const dy = control[1] - y;
    const share = 1 / Math.max(Math.abs(dx) / (STATE.width / 2 + 2), Math.abs(dy) / (STATE.height / 2 + 2), 1);
    return [x + dx * share, y + dy * share];
  });
  const angle = Math.atan2(end[1] - control[1], end[0] - control[0]);
  const barb = (turn: number): string =>
    `${end[0] - 9 * Math.cos(angle + turn)} ${end[1] - 9 * Math.sin(angle + turn)}`;
  return {
    line: `M${start.join(" ")}Q${control.join(" ")} ${end.join(" ")}`,
    head: `M${end.join(" ")}L${barb(0.4)}L${barb(-0.4)}Z`,
    middle: [0, 1].map((axis) => (start[axis] + end[axis]) / 4 + control[axis] / 2) as Point,
  };
}
