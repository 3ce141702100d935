import { kronrodNodes } from "../../math/quadrature";
import { sortedSet } from "../../math/sorted";

const MOST_TEETH = 200;

/** Where to draw a curve: evenly, and on both sides of each jump if there are few enough to see. */
export function curveTimes(horizon: number, jumps: number[], steps = 60): number[] {
  const even = Array.from({ length: steps + 1 }, (_, step) => (step === steps ? horizon : (horizon * step) / steps));
  const sides =
    jumps.length > MOST_TEETH ? [] : jumps.flatMap((time) => [time, time + horizon * 1e-9, time + horizon / 500]);
  return sortedSet([...even, ...sides]).filter((time) => time <= horizon);
}

/** What a quadrature must know of a function of time. */
export interface Shape {
  /** Where it jumps or starts afresh. */
  jumps: number[];
  /** Other places where it may turn sharply. */
  bends: number[];
  /** The fastest rate at which it settles after time 0 or a jump. */
  pace: number;
  /** Its rate of failing, if constant. Those of many events add up to a faster pace than any one has. */
  rate?: number;
}

/** Ends of panels on each of which the function is smooth: short after each jump, and growing fourfold. */
export function panelsOf(horizon: number, { jumps, bends, pace }: Shape): number[] {
  const starts = sortedSet([0, ...jumps, horizon]).filter((time) => time <= horizon);
  const ends = [...starts, ...bends.filter((time) => time < horizon), horizon / 4, horizon / 2];
  for (let index = 1; index < starts.length; index++)
    for (let after = 4 / pace; starts[index - 1] + after < starts[index]; after *= 4)
      ends.push(starts[index - 1] + after);
  return sortedSet(ends).filter((time, index, all) => index === 0 || time - all[index - 1] > 1e-12 * time);
}

export const NODES_PER_PANEL = 15;

/** Times in ascending order, with weights that make a mean. */
export function meanNodes(panels: number[]): { time: number; weight: number }[] {
  const nodes: { time: number; weight: number }[] = [];
  const span = panels[panels.length - 1];
  for (let index = 1; index < panels.length; index++)
    kronrodNodes(panels[index - 1], panels[index], (time, weight) => nodes.push({ time, weight: weight / span }));
  return nodes.sort((a, b) => a.time - b.time);
}

/**
 * Moves each time to a round binary number nearby, by less than a quarter of the way to its neighbours. Many lives then
 * share their bends, and a narrow one keeps its own.
 */
export function onSharedGrid(ascending: readonly number[]): number[] {
  return ascending.map((time, index) => {
    const gap = Math.min(time - (ascending[index - 1] ?? 0), (ascending[index + 1] ?? Infinity) - time);
    if (!(gap > 1e-12 * time && time < Infinity)) return time;
    let step = 1;
    while (step < gap) step *= 2;
    while (step > gap / 2) step /= 2;
    return Math.round(time / step) * step;
  });
}
