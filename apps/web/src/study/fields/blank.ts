import { type Json, type JsonObject, type Spec, unwrap } from "@meantime/model";

/** The least that holds a place for a value. It invents no figures: what is missing shows as a mistake. */
export function blankValue(given: Spec): Json {
  const spec = unwrap(given);
  switch (spec.kind) {
    case "object":
    case "map":
      return {};
    case "list":
      return [];
    case "flag":
      return false;
    case "choice":
      return spec.values[0];
    case "variants":
      return blankVariant(spec, Object.keys(spec.variants)[0]);
    default:
      return "";
  }
}

export function blankVariant(spec: Spec & { kind: "variants" }, name: string): JsonObject {
  const inner = unwrap(spec.variants[name]);
  if (spec.tag) return { [spec.tag]: name, ...(inner.kind === "variants" ? (blankValue(inner) as JsonObject) : {}) };
  return { [name]: inner.kind === "object" ? blankValue(inner.fields[name]) : "" };
}
