import type { JsonObject } from "../json";
import type { Spec } from "./spec";

/** A JSON Schema (draft 7) for editors. It checks keys and kinds; units and references are the reader's to check. */
export function toJsonSchema(root: Spec): JsonObject {
  const definitions: JsonObject = {};
  const named = new Map<object, string>();

  const variantsOf = (spec: Spec & { kind: "variants" }, tags: JsonObject): JsonObject => ({
    anyOf: [
      ...(spec.bare ? [convert(spec.bare)] : []),
      ...Object.entries(spec.variants).map(([name, variant]) =>
        convert(variant, spec.tag ? { ...tags, [spec.tag]: { const: name } } : tags),
      ),
    ],
  });

  const shape = (spec: Spec, tags: JsonObject): JsonObject => {
    switch (spec.kind) {
      case "quantity": {
        const type = ["number", "string", ...(spec.orFlag ? ["boolean"] : [])];
        return {
          type,
          minimum: spec.min,
          exclusiveMinimum: spec.above,
          maximum: spec.max,
          exclusiveMaximum: spec.below,
        };
      }
      case "text":
        return { type: ["string", "number"] };
      case "flag":
        return { type: "boolean" };
      case "choice":
        return {
          enum: spec.values.flatMap((value) => (String(Number(value)) === value ? [value, Number(value)] : [value])),
        };
      case "list":
        return {
          type: "array",
          items: convert(spec.of),
          minItems: spec.minLength || undefined,
          maxItems: spec.maxLength,
        };
      case "map":
        return { type: "object", additionalProperties: convert(spec.of) };
      case "lazy":
        return convert(spec.get(), tags);
      case "json":
        return {};
      case "object": {
        const fields = Object.entries(spec.fields);
        const needed = fields.filter(([, field]) => !field.optional && field.preset === undefined).map(([key]) => key);
        const properties = { ...tags, ...Object.fromEntries(fields.map(([key, field]) => [key, convert(field)])) };
        return { type: "object", properties, required: [...Object.keys(tags), ...needed], additionalProperties: false };
      }
      case "variants": {
        if (Object.keys(tags).length > 0) return variantsOf(spec, tags);
        let name = named.get(spec.variants);
        if (name === undefined) {
          name = spec.name.replaceAll(" ", "-");
          if (name in definitions) name += `-${named.size}`;
          named.set(spec.variants, name);
          definitions[name] = {};
          definitions[name] = variantsOf(spec, tags);
        }
        return { allOf: [{ $ref: `#/definitions/${name}` }] };
      }
    }
  };

  function convert(spec: Spec, tags: JsonObject = {}): JsonObject {
    const about = spec.description ? { description: spec.description } : {};
    return { ...shape(spec, tags), ...about, ...(spec.preset === undefined ? {} : { default: spec.preset }) };
  }

  return { $schema: "http://json-schema.org/draft-07/schema#", title: "Meantime study", ...convert(root), definitions };
}
