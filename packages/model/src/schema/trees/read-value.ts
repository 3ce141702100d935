import type { Json } from "../../json";
import type { ParameterValues } from "../../spec/read-quantity";
import { Reader } from "../../spec/reader";
import type { Spec } from "../../spec/spec";

/** One part of a study with other values of the parameters. Undefined if it has a mistake; references are not checked. */
export function readValue<T>(spec: Spec<T>, raw: Json, parameters: ParameterValues): T | undefined {
  return new Reader({}, parameters, false).read(spec, raw, []);
}
