import SchemaBuilder from "@pothos/core";
import { GraphQLError } from "graphql";
import type { ModelName, Row } from "../database/client";
import type { Context } from "./context";
import { GuardPlugin } from "./guard-plugin";

interface OwnTypes {
  Context: Context;
  /** Every Prisma model can be named as a type, once a subject defines it with `builder.objectType`. */
  Objects: { [Model in ModelName]: Row<Model> };
  DefaultFieldNullability: false;
  Scalars: {
    ID: { Input: string; Output: string };
    JSON: { Input: unknown; Output: unknown };
    Figure: { Input: never; Output: unknown };
    StudyResultJSON: { Input: never; Output: unknown };
    SearchResultJSON: { Input: never; Output: unknown };
    DateTime: { Input: Date; Output: Date };
    Date: { Input: Date; Output: Date };
  };
}

export type Types = PothosSchemaTypes.ExtendDefaultTypes<OwnTypes>;

const JSON_DEPTH_LIMIT = 256;

SchemaBuilder.allowPluginReRegistration = true;
SchemaBuilder.registerPlugin("guard", GuardPlugin);

export const builder = new SchemaBuilder<OwnTypes>({ plugins: ["guard"], defaultFieldNullability: false });

builder.queryType({ description: "Everything that can be read." });
builder.mutationType({ description: "Changes. An expected failure comes back as the payload's `error`." });
builder.subscriptionType({ description: "Live updates, as server-sent events from /graphql/stream." });

function checkJson(value: unknown, depth: number): void {
  if (typeof value === "number" && !Number.isFinite(value)) throw new GraphQLError("A number is too large to hold.");
  if (typeof value !== "object" || value === null) return;
  if (depth > JSON_DEPTH_LIMIT) throw new GraphQLError(`JSON may be nested ${JSON_DEPTH_LIMIT} levels deep at most.`);
  for (const child of Object.values(value)) checkJson(child, depth + 1);
}

builder.scalarType("JSON", {
  description: "Any JSON value.",
  serialize: (value) => value,
  parseValue: (value) => {
    checkJson(value, 1);
    return value;
  },
});

/** JavaScript would read 30 February as a day in March. */
function parseDate(value: unknown, pattern: RegExp, example: string): Date {
  if (typeof value === "string" && pattern.test(value) && !Number.isNaN(Date.parse(value))) {
    const day = value.slice(0, 10);
    if (day >= "0001" && new Date(day).toISOString().startsWith(day)) return new Date(value);
  }
  throw new GraphQLError(`Expected a real date written like ${example}.`);
}

builder.scalarType("DateTime", {
  description: "An instant in ISO 8601, with its zone: 2030-01-31T12:00:00Z.",
  serialize: (value) => value.toISOString(),
  parseValue: (value) => parseDate(value, /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/, "2030-01-31T12:00:00Z"),
});

builder.scalarType("Date", {
  description: "A calendar day: 2030-01-31.",
  serialize: (value) => value.toISOString().slice(0, 10),
  parseValue: (value) => parseDate(value, /^\d{4}-\d\d-\d\d$/, "2030-01-31"),
});

/** An enum from its values and their descriptions. */
export function describedEnum<Value extends string>(
  name: string,
  description: string,
  meanings: Record<Value, string>,
): PothosSchemaTypes.EnumRef<Types, Value> {
  const values = Object.entries<string>(meanings).map(([value, meaning]) => [value, { value, description: meaning }]);
  const type: unknown = builder.enumType(name, { description, values: Object.fromEntries(values) });
  return type as PothosSchemaTypes.EnumRef<Types, Value>;
}
