import { isObject, type Json, type JsonObject } from "@meantime/model";
import { newId, toTyped } from "../../../study/entries";

const SOURCE = "In";
const SINK = "Out";

export function linksOf(network: Json | undefined): JsonObject[] {
  return isObject(network) && Array.isArray(network.network) ? network.network.filter(isObject) : [];
}

/** The network with these blocks on its links, in order. A further block gets a link from the source to the sink. */
export function withLinks(network: Json, blocks: Json[]): JsonObject {
  const { source, sink } = network as JsonObject;
  const links = linksOf(network);
  const taken = new Set(links.map(({ id }) => String(id)));
  const linkAt = (position: number): JsonObject => {
    if (position < links.length) return links[position];
    const id = newId(`link-${position + 1}`, taken);
    taken.add(id);
    return { id, from: source, to: sink };
  };
  return { ...(network as JsonObject), network: blocks.map((through, position) => ({ ...linkAt(position), through })) };
}

/** A network that works as the blocks did before they became its links. */
export function networkOf(blocks: Json[], arranged: "in series" | "side by side"): JsonObject {
  const junction = (position: number): string =>
    position === 0 ? SOURCE : position === blocks.length ? SINK : `Junction ${position}`;
  const network = blocks.map((through, position) => ({
    id: `link-${position + 1}`,
    from: arranged === "in series" ? junction(position) : SOURCE,
    to: arranged === "in series" ? junction(position + 1) : SINK,
    through,
  }));
  return { source: SOURCE, sink: SINK, network };
}

/** From the source to the sink, each after those that feed it unless they form a loop (Kahn's ordering). */
export function junctionsOf(network: Json): string[] {
  const { source, sink } = network as JsonObject;
  const links = linksOf(network).map(({ from, to }) => ({ from: toTyped(from), to: toTyped(to) }));
  const ends = [toTyped(source), toTyped(sink)];
  const waiting = new Set(links.flatMap(({ from, to }) => [from, to]).filter((name) => !ends.includes(name)));
  const between: string[] = [];
  while (waiting.size > 0) {
    const fed = (name: string): boolean => !links.some(({ from, to }) => to === name && waiting.has(from));
    const next = [...waiting].find(fed) ?? [...waiting][0];
    waiting.delete(next);
    between.push(next);
  }
  return [ends[0], ...between, ends[1]];
}

export function renameJunction(network: Json, name: string, next: string): JsonObject {
  const renamed = (end: Json | undefined): Json | undefined => (toTyped(end) === name ? next : end);
  const { source, sink } = network as JsonObject;
  const links = linksOf(network).map((link) => ({ ...link, from: renamed(link.from), to: renamed(link.to) }));
  return { ...(network as JsonObject), source: renamed(source), sink: renamed(sink), network: links };
}
