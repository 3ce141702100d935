import { sum } from "../../../math/sorted";
import { type FlowDistribution, type FlowList, merged, NO_OUTCOMES } from "./distribution";
import { commonStep, flowsLeft, mixed, type OutageTable } from "./outage-table";

/** More distinct sums than this go into an outage table. */
const LONGEST_LIST = 4096;
/** Capacities with a common step are added exactly, on up to this many cells. */
const MOST_EXACT_CELLS = 1 << 19;
/** The cells of the coarsest table, for capacities that have no common step. */
const ROUNDED_CELLS = 1 << 13;

/** What the sums of one evaluation may spend, and have spent. */
export interface Effort {
  /** Doubles the cells of a table that rounds capacities. */
  level: number;
  /** Whether any table has had to. */
  isRounded: boolean;
  /** Roughly in nanoseconds. */
  operations: number;
}

/** The partial sums so far, in some form. */
interface Sums<T> {
  none: T;
  nothingYet: T;
  /** The sums of `withoutIt` where the member is down, and those of `withIt` raised by each of its flows. */
  add(member: FlowDistribution, withoutIt: T, withIt: T[]): T;
  mass(sums: T): number;
}

/**
 * Adds the members one at a time (the recursion of Billinton and Allan), with a row of sums for each number that
 * work, up to `need`. A row that can no longer reach `need` is left, and its probability is that of being down.
 */
function addUp<T>(members: FlowDistribution[], need: number, sums: Sums<T>): { up: T; down: number } {
  const rows = Array.from({ length: need + 1 }, (_, working) => (working === 0 ? sums.nothingYet : sums.none));
  let down = 0;
  for (const [place, member] of members.entries()) {
    const fewest = need - (members.length - place - 1);
    if (fewest > 0) down += member.down * sums.mass(rows[fewest - 1]);
    for (let working = Math.min(need, place + 1); working >= Math.max(0, fewest); working--) {
      const withIt = working === 0 ? [] : working === need ? [rows[need - 1], rows[need]] : [rows[working - 1]];
      rows[working] = sums.add(member, rows[working], withIt);
    }
  }
  return { up: rows[need], down };
}

class ListTooLong extends Error {}

function inLists(members: FlowDistribution[], need: number, effort: Effort): FlowDistribution | undefined {
  const add = (member: FlowDistribution, withoutIt: FlowList, withIt: FlowList[]): FlowList => {
    let list = merged(NO_OUTCOMES, withoutIt, 0, member.down);
    for (const row of withIt) {
      for (let outcome = 0; row.flows.length > 0 && outcome < member.flows.length; outcome++) {
        list = merged(list, row, member.flows[outcome], member.masses[outcome]);
        effort.operations += 100 + 20 * list.flows.length;
        if (list.flows.length > LONGEST_LIST) throw new ListTooLong();
      }
    }
    return list;
  };
  try {
    const nothingYet = { flows: [0], masses: [1] };
    const { up, down } = addUp(members, need, {
      none: NO_OUTCOMES,
      nothingYet,
      add,
      mass: ({ masses }) => sum(masses),
    });
    return { down, flows: up.flows, masses: up.masses };
  } catch (error) {
    if (error instanceof ListTooLong) return undefined;
    throw error;
  }
}

const topOf = ({ flows }: FlowList): number => flows[flows.length - 1] ?? 0;

function inTables(members: FlowDistribution[], need: number, step: number, effort: Effort): FlowDistribution {
  const add = (member: FlowDistribution, withoutIt: OutageTable, withIt: OutageTable[]): OutageTable => {
    const top = topOf(member);
    const terms = withIt.flatMap((table) =>
      member.flows.map((flow, outcome) => ({ table, cells: (top - flow) / step, weight: member.masses[outcome] })),
    );
    terms.push({ table: withoutIt, cells: top / step, weight: member.down });
    effort.operations += sum(terms.map(({ table }) => 300 + 2 * table.masses.length));
    return mixed(terms);
  };
  const nothingYet = { first: 0, masses: Float64Array.of(1) };
  // The smallest first, which keeps the table narrow for longest.
  const ascending = members.toSorted((a, b) => topOf(a) - topOf(b));
  const { up, down } = addUp(ascending, need, { none: mixed([]), nothingYet, add, mass: ({ masses }) => sum(masses) });
  effort.operations += 30 * up.masses.length;
  return { down, ...flowsLeft(up, sum(members.map(topOf)), step) };
}

/** The flow across independent members, of which `need` must work. */
export function sumOfFlows(members: FlowDistribution[], need: number, effort: Effort): FlowDistribution {
  const combinations = members.reduce((product, { flows }) => product * (flows.length + 1), 1);
  const few = combinations <= 64 && inLists(members, need, effort);
  if (few) return few;
  const installed = sum(members.map(topOf));
  const step = commonStep(
    members.flatMap(({ flows }) => flows),
    installed / MOST_EXACT_CELLS,
  );
  // A table pays for its empty cells, so it suits sums that fill it.
  const isFilled = step > 0 && need === 1 && installed / step < Math.min(combinations, 200 * members.length);
  const listed = !isFilled && inLists(members, need, effort);
  if (listed) return listed;
  effort.isRounded ||= step === 0;
  return inTables(members, need, step || installed / (ROUNDED_CELLS << effort.level), effort);
}
