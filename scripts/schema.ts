/** Writes apps/api/schema.graphql from the code. */
import { writeFileSync } from "node:fs";
import { printSchema } from "graphql";
import { schema } from "../apps/api/src/schema";

writeFileSync("apps/api/schema.graphql", `${printSchema(schema)}\n`);
