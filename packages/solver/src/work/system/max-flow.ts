import type { Network } from "./system";

/**
 * The maximum flow through a network, by Edmonds and Karp's shortest augmenting paths. Invariant: what enters a
 * junction other than the source and the sink also leaves it.
 */
export class MaxFlow {
  /** Set these, each finite, and call `solve`. */
  readonly capacities: Float64Array;
  /** Through each link; negative where it runs backwards. */
  readonly flows: Float64Array;
  /** By junction: the link by which the last search reached it, or -1. */
  private readonly reachedBy: Int32Array;
  private readonly linksAt: number[][];

  /** A link with less room than `slack` is full. */
  constructor(
    private readonly network: Network,
    private readonly slack: number,
  ) {
    const { links, junctions } = network;
    this.capacities = new Float64Array(links.length);
    this.flows = new Float64Array(links.length);
    this.reachedBy = new Int32Array(junctions);
    this.linksAt = Array.from({ length: junctions }, (_, junction) =>
      [...links.keys()].filter((link) => links[link].from === junction || links[link].to === junction),
    );
  }

  /** How much more can leave a junction by a link. */
  private room(link: number, junction: number): number {
    const { from, bothWays } = this.network.links[link];
    if (junction === from) return this.capacities[link] - this.flows[link];
    return (bothWays ? this.capacities[link] : 0) + this.flows[link];
  }

  private across(link: number, junction: number): number {
    const { from, to } = this.network.links[link];
    return junction === from ? to : from;
  }

  /** Marks in `reachedBy` all that more flow could reach from these junctions. */
  private search(starts: number[]): void {
    const { reachedBy } = this;
    reachedBy.fill(-1);
    for (const start of starts) reachedBy[start] = this.flows.length;
    const queue = [...starts];
    for (const junction of queue) {
      for (const link of this.linksAt[junction]) {
        const next = this.across(link, junction);
        if (reachedBy[next] >= 0 || this.room(link, junction) <= this.slack) continue;
        reachedBy[next] = link;
        queue.push(next);
      }
    }
  }

  solve(): number {
    const { source, sink, links } = this.network;
    const { reachedBy, flows } = this;
    flows.fill(0);
    for (let total = 0; ; ) {
      this.search([source]);
      if (reachedBy[sink] < 0) return total;
      let more = Infinity;
      for (let at = sink; at !== source; at = this.across(reachedBy[at], at))
        more = Math.min(more, this.room(reachedBy[at], this.across(reachedBy[at], at)));
      for (let at = sink; at !== source; at = this.across(reachedBy[at], at))
        flows[reachedBy[at]] += links[reachedBy[at]].to === at ? more : -more;
      total += more;
    }
  }

  /** After `solve`: whether the link lies in some minimum cut, so that it is among those that limit the flow. */
  limits(link: number): boolean {
    const { source, sink, links } = this.network;
    const { from, to, bothWays } = links[link];
    const cuts = (start: number, end: number): boolean => {
      this.search([source, start]);
      return this.reachedBy[end] < 0 && this.reachedBy[sink] < 0;
    };
    return cuts(from, to) || (bothWays && cuts(to, from));
  }
}
