/** Whether the links that work lead from the source to the sink. */
export function hasPath<Junction>(
  {
    source,
    sink,
    links,
  }: { source: Junction; sink: Junction; links: readonly { from: Junction; to: Junction; bothWays: boolean }[] },
  works: (link: number) => boolean,
): boolean {
  const reached = new Set([source]);
  for (let before = 0; reached.size > before && !reached.has(sink); ) {
    before = reached.size;
    for (const [index, { from, to, bothWays }] of links.entries()) {
      const leadsOn = reached.has(from) ? !reached.has(to) : bothWays && reached.has(to);
      if (leadsOn && works(index)) reached.add(from).add(to);
    }
  }
  return reached.has(sink);
}
