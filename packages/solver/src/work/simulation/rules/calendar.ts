import type { History } from "../engine/history";

/** A time that comes once, or again and again. */
interface Recurrence {
  every?: number;
  /** Default: after one period. */
  first?: number;
}

/** How often it comes before the horizon, roughly. */
export function occurrences({ every, first }: Recurrence, horizon: number): number {
  return every === undefined ? Number(first !== undefined) : horizon / every;
}

/** Acts at each of its times. They are counted from the first, so rounding does not add up. */
export function recur({ agenda, on }: History, rank: number, { every, first }: Recurrence, act: () => void): void {
  const start = first ?? every;
  if (start === undefined) return;
  let count = 0;
  const timer = agenda.timer(rank, () => {
    if (every !== undefined) timer.set(start + ++count * every);
    act();
  });
  on.reset.push(() => {
    count = 0;
    timer.set(start);
  });
}
