import { compareText, type EventTree, outcomePaths } from "@meantime/model";

const MOST_SPLITS = 20_000;

/** The state of some barriers. */
export interface Case {
  failed: string[];
  working: string[];
}

interface Coverage {
  /** A case that no outcome takes; true if the search gave up. */
  gap?: Case | true;
  /** A case that two outcomes both take. */
  overlap?: (Case & { outcomes: [string, string] }) | true;
}

/** Splits the barriers' states until each case has at most one outcome, and gives the first faults that it meets. */
export function coverageOf({ outcomes, barriers }: EventTree): Coverage {
  const ways = outcomes
    .toSorted((a, b) => compareText(a.id, b.id))
    .flatMap((outcome) => outcomePaths(outcome).map(({ failed, working }) => ({ id: outcome.id, failed, working })));
  const found: Coverage = {};
  const stack = [{ failed: [] as string[], working: [] as string[], ways }];
  for (let splits = 0; splits < MOST_SPLITS; splits++) {
    const next = stack.pop();
    if (!next || (found.gap && found.overlap)) return found;
    const { failed, working, ways: open } = next;
    const undecided = (way: Case): string[] =>
      [...way.failed, ...way.working].filter((id) => !failed.includes(id) && !working.includes(id));
    const certain = open.filter((way) => undecided(way).length === 0);
    if (open.length === 0) found.gap ??= { failed, working };
    if (certain.length > 1) found.overlap ??= { failed, working, outcomes: [certain[0].id, certain[1].id] };
    if (certain.length === open.length || (certain.length > 0 && found.overlap)) continue;
    const named = new Set(open.flatMap(undecided));
    const id = barriers.find((barrier) => named.has(barrier.id))?.id ?? "";
    stack.push({ failed: [...failed, id], working, ways: open.filter((way) => !way.working.includes(id)) });
    stack.push({ failed, working: [...working, id], ways: open.filter((way) => !way.failed.includes(id)) });
  }
  return { gap: true, overlap: true, ...found };
}
