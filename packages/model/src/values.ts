import type { Json } from "./json";
import { type Distribution, distribution } from "./schema/distribution";
import type { ParameterValues } from "./spec/read-quantity";
import { Reader } from "./spec/reader";

/** One distribution on its own, as a form holds it. Undefined if it has a mistake. */
export function readDistribution(raw: Json, parameters: ParameterValues = new Map()): Distribution | undefined {
  return new Reader({}, parameters).read(distribution, raw, []);
}
