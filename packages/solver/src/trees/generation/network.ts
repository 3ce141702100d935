import type { Block } from "@meantime/model";

type Gate = (name: string, min: number, inputs: string[]) => string;

/**
 * The event that no path leads through a network, from each link's failure. Junctions are taken out one by one, the
 * least connected first, and each way into one is joined to each way out (Kleene's state elimination). What stands
 * between two junctions is always the event that they are cut off from each other, but for the junctions that are left.
 */
export function networkFailure(
  { source, sink, links }: Block & { type: "network" },
  failures: string[],
  gate: Gate,
): string {
  let routes = links
    .flatMap(({ from, to, bothWays }, link) => [
      { from, to, failure: failures[link] },
      ...(bothWays ? [{ from: to, to: from, failure: failures[link] }] : []),
    ])
    .filter(({ from, to }) => to !== source && from !== sink);
  const allFail = (from: string, to: string): string => {
    const events = new Set(routes.flatMap((route) => (route.from === from && route.to === to ? [route.failure] : [])));
    return gate(`No way from ${from} to ${to}`, events.size, [...events]);
  };
  const degree = (junction: string): number =>
    routes.filter(({ from, to }) => from === junction || to === junction).length;
  const inner = [...new Set(links.flatMap(({ from, to }) => [from, to]))].filter((at) => at !== source && at !== sink);
  while (inner.length > 0) {
    const [junction] = inner.sort((a, b) => degree(a) - degree(b)).splice(0, 1);
    const before = new Set(routes.filter(({ to }) => to === junction).map(({ from }) => from));
    const after = new Set(routes.filter(({ from }) => from === junction).map(({ to }) => to));
    const onward = [...after].map((to) => ({ to, failure: allFail(junction, to) }));
    const joined = [...before].flatMap((from) => {
      const inward = allFail(from, junction);
      return onward
        .filter(({ to }) => to !== from)
        .map(({ to, failure }) => ({
          from,
          to,
          failure: gate(`No way from ${from} through ${junction} to ${to}`, 1, [...new Set([inward, failure])]),
        }));
    });
    routes = [...routes.filter(({ from, to }) => from !== junction && to !== junction), ...joined];
  }
  return allFail(source, sink);
}
