import { hasPath } from "@meantime/model";
import { MaxFlow } from "../../system/max-flow";
import type { Network } from "../../system/system";

/** Sets of one size are tried only if there are no more than this, and their flows found only if no more than that. */
const MOST_SETS = { paths: 5000, flows: 500 };

/** Links whose loss together parts the source from the sink, or leaves less flow than the loss of fewer of them. */
interface LinkCut {
  links: number[];
  stops: boolean;
  flow: number;
}

/** The flow through a whole network, up to the peak, and its cuts of up to `most` links as far as they are listed quickly. */
export function linkCutsOf(
  network: Network,
  capacities: number[],
  peak: number,
  most: number,
): { full: number; cuts: LinkCut[] } {
  const solver = new MaxFlow(network, 1e-12 * peak);
  const flowWithout = (lost: number[]): number => {
    solver.capacities.set(capacities.map((capacity, link) => (lost.includes(link) ? 0 : Math.min(peak, capacity))));
    return Math.min(peak, solver.solve());
  };
  const full = flowWithout([]);
  const cuts: LinkCut[] = [];
  let open: number[][] = [[]];
  for (let order = 1; order <= most && open.length * capacities.length <= order * MOST_SETS.paths; order++) {
    const sets = open.flatMap((set) =>
      [...capacities.keys()].filter((link) => link > (set.at(-1) ?? -1)).map((link) => [...set, link]),
    );
    const findsFlows = sets.length <= MOST_SETS.flows && capacities.some((capacity) => capacity < peak);
    open = [];
    for (const links of sets) {
      const within = cuts.filter((cut) => cut.links.every((link) => links.includes(link)));
      if (within.some(({ stops }) => stops)) continue;
      const stops = !hasPath(network, (link) => !links.includes(link));
      const flow = stops ? 0 : findsFlows ? flowWithout(links) : full;
      if (stops || flow < Math.min(full, ...within.map((cut) => cut.flow)) - 1e-9 * peak)
        cuts.push({ links, stops, flow });
      if (!stops) open.push(links);
    }
  }
  return { full, cuts };
}
