import { type Gate, gateOf, type Network, type Node } from "../../system/system";

type Link = Network["links"][number] & { through: Node };

/** The working members below which a block that is no network is down. */
export function membersNeeded({ need, partLoad }: Gate): number {
  return partLoad ? 1 : need;
}

function isParallel(node: Node): node is Gate {
  return typeof node !== "number" && node.type === "vote" && membersNeeded(node) === 1;
}

function parallelOf(members: Node[]): Gate {
  return {
    ...gateOf(members.flatMap((member) => (isParallel(member) ? member.of : [member]))),
    type: "vote",
    need: 1,
  };
}

function joinParallelLinks(links: Link[], { source, sink }: Network): Link[] {
  const joined = new Map<string, Link>();
  for (const link of links) {
    // Nothing gains by flowing into the source or out of the sink.
    const isAtEnd = [link.from, link.to].some((junction) => junction === source || junction === sink);
    const turns = link.bothWays && (isAtEnd ? link.to === source || link.from === sink : link.from > link.to);
    const from = turns ? link.to : link.from;
    const to = turns ? link.from : link.to;
    const bothWays = link.bothWays && !isAtEnd;
    const key = `${from} ${to} ${bothWays}`;
    const beside = joined.get(key)?.through;
    const through = beside === undefined ? link.through : parallelOf([beside, link.through]);
    joined.set(key, { from, to, bothWays, through });
  }
  return [...joined.values()];
}

/** Joins the two links of a junction that has no others. */
function bypass(links: Link[], junction: number): Link[] {
  const own = links.filter(({ from, to }) => from === junction || to === junction);
  if (own.length !== 2) return links;
  const [first, second] = own.map(({ from, to, bothWays }) => ({
    end: from === junction ? to : from,
    leadsIn: bothWays || to === junction,
    leadsOut: bothWays || from === junction,
  }));
  const forward = first.leadsIn && second.leadsOut;
  const backward = second.leadsIn && first.leadsOut;
  const others = links.filter((link) => !own.includes(link));
  if (first.end === second.end || !(forward || backward)) return others;
  const ends = forward ? { from: first.end, to: second.end } : { from: second.end, to: first.end };
  return [...others, { ...ends, bothWays: forward && backward, through: gateOf(own.map(({ through }) => through)) }];
}

/** Series-parallel reduction. It keeps the maximum flow and the paths, and leaves a network only where it is meshed. */
function reduced(gate: Gate, network: Network): Node {
  let links = network.links.map((link, place): Link => ({ ...link, through: gate.of[place] }));
  for (let before = Infinity; links.length < before; ) {
    before = links.length;
    links = joinParallelLinks(links, network);
    for (let junction = 0; junction < network.junctions; junction++)
      if (junction !== network.source && junction !== network.sink) links = bypass(links, junction);
  }
  if (links.length === 1) return links[0].through;
  return { ...gate, of: links.map(({ through }) => through), network: { ...network, links } };
}

/** The same structure, in the shape that is quickest to evaluate. */
export function simplified(node: Node): Node {
  if (typeof node === "number") return node;
  const of = node.of.map(simplified);
  const gate = { ...node, of };
  return gate.network ? reduced(gate, gate.network) : isParallel(gate) ? parallelOf(of) : gate;
}
