import { readFileSync } from "node:fs";
import { join } from "node:path";
import { withConnection } from "../../apps/api/src/database/migrate";
import { type Api, apiAs, PASSWORD } from "./accounts";
import type { Server } from "./server";

export function databaseUrlOf({ data }: Server): string {
  return JSON.parse(readFileSync(join(data, "server.json"), "utf8")).databaseUrl;
}

/** Sets a server up through the API. The runs of its examples are cancelled, since they would only take the processor. */
export async function firstAccount(server: Server, name: string): Promise<Api> {
  const api = apiAs(server.url);
  await api.graphql("mutation ($input: SetUpInput!) { setUp(input: $input) { error { message } } }", {
    input: { name, email: `${name.toLowerCase()}@example.com`, password: PASSWORD },
  });
  const { rows } = await withConnection(databaseUrlOf(server), (client) =>
    client.query('SELECT id FROM "Run" WHERE "finishedAt" IS NULL'),
  );
  for (const { id } of rows) await api.graphql("mutation ($id: ID!) { cancelRun(id: $id) { run { id } } }", { id });
  return api;
}
