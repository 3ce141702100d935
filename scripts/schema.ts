/** Writes the GraphQL and study schemas from the code. With --release, also the record of what must keep working from now on. */
import { writeFileSync } from "node:fs";
import { studySpec, toJsonSchema } from "@meantime/model";
import { parse, print, printSchema, visit } from "graphql";
import { schema } from "../apps/api/src/schema";

writeFileSync("apps/api/schema.graphql", `${printSchema(schema)}\n`);
writeFileSync("packages/model/study.schema.json", `${JSON.stringify(toJsonSchema(studySpec), null, 2)}\n`);

if (process.argv.includes("--release")) {
  const bare = visit(parse(printSchema(schema)), {
    StringValue: (_, key) => (key === "description" ? null : undefined),
  });
  writeFileSync("apps/api/released.graphql", `${print(bare)}\n`);
}
