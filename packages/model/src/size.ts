import { LIMITS } from "./document";
import type { Mistake } from "./mistakes";

export const TOO_DEEP = `The study nests deeper than the limit of ${LIMITS.depth} levels.`;

/** Refuses what is too deep or too large, before anything recurses into it. It also ends a circular alias. */
export function sizeMistake(document: unknown): Mistake | undefined {
  let level: object[] = typeof document === "object" && document !== null ? [document] : [];
  let values = 0;
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > LIMITS.depth) return { path: "", message: TOO_DEEP };
    const next: object[] = [];
    for (const node of level) {
      const children: unknown[] = Array.isArray(node) ? node : Object.values(node);
      for (let place = 0; place < children.length; place++) {
        const child = children[place];
        if (++values > LIMITS.values)
          return { path: "", message: `The study holds more than the limit of ${LIMITS.values} values.` };
        if (typeof child === "object" && child !== null) next.push(child);
      }
    }
    level = next;
  }
  return undefined;
}
