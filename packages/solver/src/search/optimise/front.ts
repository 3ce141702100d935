import type { Runner } from "./race";

/** The feasible runners that none beats in both cost and work, the cheapest first. Of more than `most`, an even spread. */
export function frontOf(runners: Runner[], most = Infinity): Runner[] {
  const placed = runners
    .flatMap((runner) => {
      const { seen } = runner;
      return seen?.work && seen.feasibility.met ? [{ runner, cost: seen.cost.value, work: seen.work.value }] : [];
    })
    .sort((a, b) => a.cost - b.cost || b.work - a.work);
  const front: typeof placed = [];
  for (const point of placed) if (point.work > (front.at(-1)?.work ?? -Infinity)) front.push(point);
  if (front.length <= most) return front.map(({ runner }) => runner);
  return Array.from(
    { length: most },
    (_, place) => front[Math.round((place * (front.length - 1)) / (most - 1))].runner,
  );
}
