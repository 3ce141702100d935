import type { Network } from "../../system/system";
import { StructureTooLarge } from "./diagram";

/** The most junctions that a sweep may have open at once. Its work doubles with each. */
const MAX_OPEN = 10;

/** How capacities combine: as numbers, or as functions of the components' states. */
interface Arithmetic<T> {
  zero: T;
  add(a: T, b: T): T;
  least(a: T, b: T): T;
}

/** The links in an order that finishes with each junction soon after it meets it (Cuthill and McKee 1969). */
export function linkOrder({ links, source, sink }: Network): number[] {
  const neighbours = new Map<number, number[]>();
  for (const { from, to } of links) {
    neighbours.set(from, [...(neighbours.get(from) ?? []), to]);
    neighbours.set(to, [...(neighbours.get(to) ?? []), from]);
  }
  const ranks = new Map([source, sink].map((end) => [end, -1]));
  for (const start of [...(neighbours.get(source) ?? []), ...neighbours.keys()]) {
    const queue = [start];
    for (const junction of queue) {
      if (ranks.has(junction)) continue;
      ranks.set(junction, ranks.size);
      queue.push(...(neighbours.get(junction) ?? []));
    }
  }
  const lastMet = links.map(({ from, to }) => Math.max(ranks.get(from) ?? 0, ranks.get(to) ?? 0));
  return [...links.keys()].sort((a, b) => lastMet[a] - lastMet[b]);
}

/**
 * The maximum flow, as the least capacity of a cut (Ford and Fulkerson 1956), by a sweep over the links from the last
 * to the first. A junction is open from its first link to its last. For each way of putting the open junctions on the
 * source's side of the cut, `cuts` holds the least that the links swept so far add to it.
 */
export function minimumCut<T>(network: Network, capacities: readonly T[], { zero, add, least }: Arithmetic<T>): T {
  const { links, source, sink } = network;
  const linksLeft = new Int32Array(network.junctions);
  for (const junction of links.flatMap(({ from, to }) => [from, to])) linksLeft[junction]++;
  const open: number[] = [];
  let cuts = [zero];
  for (const link of linkOrder(network).reverse()) {
    const { from, to, bothWays } = links[link];
    const inner = [from, to].filter((junction) => junction !== source && junction !== sink);
    for (const junction of inner.filter((end) => !open.includes(end))) {
      if (open.push(junction) > MAX_OPEN) throw new StructureTooLarge();
      cuts = [...cuts, ...cuts];
    }
    cuts = cuts.map((cut, sides) => {
      const isFed = (at: number): boolean => at === source || (at !== sink && ((sides >> open.indexOf(at)) & 1) === 1);
      const isCut = isFed(from) ? !isFed(to) : bothWays && isFed(to);
      return isCut ? add(capacities[link], cut) : cut;
    });
    for (const junction of inner) {
      if (--linksLeft[junction] > 0) continue;
      const bit = 1 << open.indexOf(junction);
      cuts = cuts.flatMap((cut, sides, all) => (sides & bit ? [] : [least(cut, all[sides | bit])]));
      open.splice(open.indexOf(junction), 1);
    }
  }
  return cuts[0];
}
