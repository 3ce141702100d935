/** Every way to divide `count` things into groups, as each thing's group, numbered in order of first use. */
export function partitionsOf(count: number): number[][] {
  if (count === 0) return [[]];
  return partitionsOf(count - 1).flatMap((groups) => {
    const fresh = Math.max(-1, ...groups) + 1;
    return Array.from({ length: fresh + 1 }, (_, back) => [...groups, fresh - back]);
  });
}

/** Whether moving one thing turns one partition into the other. */
export function areOneMoveApart(a: number[], b: number[]): boolean {
  const differing = a.flatMap((_, i) =>
    a.flatMap((__, j) => (j < i && (a[i] === a[j]) !== (b[i] === b[j]) ? [[i, j]] : [])),
  );
  return differing.length > 0 && differing[0].some((moved) => differing.every((pair) => pair.includes(moved)));
}
