import { readdirSync, readFileSync } from "node:fs";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { readStudy, studySpec, toJsonSchema } from "../index";

const schema = JSON.parse(JSON.stringify(toJsonSchema(studySpec)));
const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
const examples = new URL("../../../../examples/", import.meta.url);

test.each(readdirSync(examples).filter((name) => name.endsWith(".yaml")))("the example %s fits the schema", (name) => {
  validate(readStudy(readFileSync(new URL(name, examples), "utf8")).document);
  expect(validate.errors).toBeNull();
});

test.each([
  { id: "a", repiar: 1 },
  { id: "a", life: { type: "weibull", scale: 1 } },
  { id: "a", life: { type: "sum", of: [{ type: "gamma", shape: -1, scale: 1 }] } },
])("the schema rejects %j", (item) => {
  expect(validate({ format: 1, model: { items: [item] } })).toBe(false);
});
