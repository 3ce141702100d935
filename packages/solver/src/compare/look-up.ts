import { getAt, isObject, missingAt, PathError } from "@meantime/model";
import type { Estimate } from "../estimate";

/** What never happened has no figure in a result, yet a requirement must be held to it: no stop is an endless MTBF. */
function ifItNeverHappened(result: unknown, path: string, found: null | undefined): number | undefined {
  if (found === null && /\/work\/(explanation\/)?meanTimeBetweenFailures$/.test(path)) return Infinity;
  if (found === null && path.endsWith("/work/meanTimeToRestore")) {
    // Either there is no stop, or one is never put right.
    return getAt(result, path.replace(/ToRestore$/, "BetweenFailures")) === null ? 0 : Infinity;
  }
  const levels = /^(.*\/work\/levels)\/(100|[1-9]?\d)\/share$/.exec(path)?.[1];
  return levels !== undefined && getAt(result, levels) ? 0 : undefined;
}

/** The figure at a path in a result; null if it is undefined there, and a sentence if the path finds no figure. */
export function lookUp(result: unknown, path: string): Estimate | null | string {
  try {
    const found = getAt(result, path);
    const implied = found === undefined || found === null ? ifItNeverHappened(result, path, found) : undefined;
    if (implied !== undefined) return { value: implied, error: 0 };
    if (found === undefined) throw missingAt(result, path);
    if (found === null) return null;
    if (typeof found === "number" || typeof found === "boolean" || found === "Infinity")
      return { value: Number(found), error: 0 };
    if (isObject(found) && typeof found.value === "number") {
      return { value: found.value, error: typeof found.error === "number" ? found.error : 0 };
    }
    return `${path} is not a number.${isObject(found) ? ` Add one of: ${Object.keys(found).join(", ")}.` : ""}`;
  } catch (error) {
    if (error instanceof PathError) return [error.message, error.fix].filter(Boolean).join(" ");
    throw error;
  }
}
