import { LIMITS } from "../document";
import type { Check } from "./check";

/** No item is its own ancestor, and the hierarchy is no deeper than the limit. */
export const assembliesAreTrees: Check = ({ items }, report) => {
  const parents = new Map(items.map(({ id, parent }) => [id, parent]));
  const depths = new Map<string, number>();
  for (const item of items) {
    const chain = new Set<string>();
    let id: string | undefined = item.id;
    for (; id !== undefined && !depths.has(id) && !chain.has(id); id = parents.get(id)) chain.add(id);
    if (id !== undefined && chain.has(id)) {
      const loop = [...chain].slice([...chain].indexOf(id));
      report(
        ["items", id, "parent"],
        `These items contain each other: ${[...loop, id].slice(0, 20).join(" → ")}.`,
        'Remove one "parent".',
      );
    }
    let depth = id === undefined ? 0 : (depths.get(id) ?? 0);
    for (const link of [...chain].reverse()) {
      depths.set(link, ++depth);
      if (depth === LIMITS.depth + 1)
        report(["items", link, "parent"], `Assemblies nest deeper than the limit of ${LIMITS.depth} levels.`);
    }
  }
};
