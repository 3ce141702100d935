import { getAt, isObject, missingAt, PathError } from "@meantime/model";
import type { Estimate } from "../estimate";

/** The figure at a path in a result; null if it is undefined there, and a sentence if the path finds no figure. */
export function lookUp(result: unknown, path: string): Estimate | null | string {
  try {
    const found = getAt(result, path);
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
