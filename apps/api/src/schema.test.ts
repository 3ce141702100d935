import { readFileSync } from "node:fs";
import { buildSchema, findBreakingChanges, isEnumType, printSchema } from "graphql";
import { expect, test } from "vitest";
import { schema } from "./schema";

const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");

test("schema.graphql is up to date (npm run schema)", () => {
  expect(read("../schema.graphql")).toBe(`${printSchema(schema)}\n`);
});

test("nothing that was released is broken", () => {
  expect(findBreakingChanges(buildSchema(read("../released.graphql")), schema)).toEqual([]);
});

test("every type, field and enum value has a description", () => {
  const types = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith("__"));
  const bare = types.flatMap((type) => {
    const members = isEnumType(type) ? type.getValues() : Object.values(type.getFields?.() ?? {});
    return [type, ...members].filter(({ description }) => !description).map(({ name }) => `${type.name}.${name}`);
  });
  expect(bare).toEqual([]);
});
