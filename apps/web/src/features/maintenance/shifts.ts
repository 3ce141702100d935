import { type JsonObject, parseQuantity } from "@meantime/model";
import { type Entry, nameOf, newId } from "../../study/entries";

export const DAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const DAY = 24 * 60;
const EVERY_DAY = DAYS.map((_, day) => day);

/** A shift as a rota shows it. Times are minutes after midnight; one that ends no later than it starts runs overnight. */
export interface RotaShift {
  name: string;
  /** The days on which it starts, from 0 for Monday. */
  days: number[];
  from: number;
  to: number;
}

function minutesOf(written: unknown): number | undefined {
  const read = typeof written === "string" || typeof written === "number" ? parseQuantity(written) : undefined;
  if (!read || !("value" in read) || read.dimension === "rate") return undefined;
  const minutes = Math.round(read.value * 60);
  return Math.abs(read.value * 60 - minutes) < 1e-6 ? minutes : undefined;
}

/** Undefined where days and clock times cannot say the same: another cycle, a parameter, or a shift of over a day. */
export function toRota(shifts: Entry[], shiftCycle: unknown): RotaShift[] | undefined {
  const cycle = minutesOf(shiftCycle ?? 24);
  if (cycle !== DAY && cycle !== 7 * DAY) return undefined;
  const rota: RotaShift[] = [];
  for (const shift of shifts) {
    const start = minutesOf(shift.start);
    const length = minutesOf(shift.duration);
    if (start === undefined || start < 0 || start >= cycle || !length || length < 0 || length > DAY) return undefined;
    const from = start % DAY;
    const to = (from + length) % DAY;
    const days = cycle === DAY ? EVERY_DAY : [Math.floor(start / DAY)];
    const name = nameOf(shift);
    const same = rota.find(
      (other) => other.name === name && other.from === from && other.to === to && !other.days.includes(days[0]),
    );
    if (same) same.days = [...same.days, ...days];
    else rota.push({ name, days, from, to });
  }
  return rota;
}

const written = (minutes: number): string => (minutes % 15 === 0 ? `${minutes / 60} h` : `${minutes} min`);

/** The crew's `shifts` and `shiftCycle`: a day if every day is alike, and otherwise a week from Monday at midnight. */
export function fromRota(rota: RotaShift[]): { shifts?: JsonObject[]; shiftCycle?: string } {
  const daily = rota.every(({ days }) => days.length === DAYS.length);
  const taken = new Set<string>();
  const shifts = rota.flatMap(({ name, days, from, to }) =>
    (daily ? [0] : days.toSorted()).map((day) => {
      const id = newId(daily ? name : `${name} ${DAYS[day]}`, taken);
      taken.add(id);
      return { id, name, start: written(day * DAY + from), duration: written((to - from + DAY) % DAY || DAY) };
    }),
  );
  return { shifts: shifts.length > 0 ? shifts : undefined, shiftCycle: daily ? undefined : "1 wk" };
}
