import type { Item, Model } from "@meantime/model";

/** One kind of planned work on one item, or one shutdown. */
export interface Series {
  lane: string;
  work: string;
  kind: "Task" | "Task by age" | "Inspection" | "Shutdown";
  /** When it falls due, in hours. */
  times: number[];
}

/** Beyond this the marks of one series run together. */
const MOST_TIMES = 400;

function timesOf(first: number | undefined, every: number | undefined, until: number): number[] {
  const start = first ?? every;
  if (start === undefined || start >= until) return [];
  if (every === undefined) return [start];
  return Array.from(
    { length: Math.min(MOST_TIMES, Math.ceil((until - start) / every)) },
    (_, count) => start + count * every,
  );
}

function seriesOf(item: Item, until: number): Series[] {
  const lane = item.name ?? item.id;
  const tasks = [
    ...item.tasks.map((task) => ({ ...task, work: task.name ?? task.id })),
    ...(item.preventive
      ? [{ ...item.preventive, first: undefined, restoration: 1, work: "Preventive maintenance" }]
      : []),
  ];
  return [
    ...tasks.flatMap(({ work, first, every, atAge, restoration }): Series[] => {
      const byAge =
        atAge === undefined ? [] : timesOf(Math.max(0, atAge - item.age), atAge * restoration || undefined, until);
      return [
        { lane, work, kind: "Task", times: timesOf(first, every, until) },
        { lane, work, kind: "Task by age", times: byAge },
      ];
    }),
    { lane, work: "Inspection", kind: "Inspection", times: timesOf(undefined, item.inspection?.every, until) },
  ];
}

/** When planned work falls due before `until`. Work that goes by age is placed as if the item never stopped or failed. */
export function scheduleOf(model: Model, until: number): Series[] {
  const shutdowns = model.shutdowns.map(
    ({ id, name, first, every }): Series => ({
      lane: "Whole system",
      work: name ?? id,
      kind: "Shutdown",
      times: timesOf(first, every, until),
    }),
  );
  return [...shutdowns, ...model.items.flatMap((item) => seriesOf(item, until))].filter(
    ({ times }) => times.length > 0,
  );
}
