import { readFileSync } from "node:fs";
import { join } from "node:path";
import { withConnection } from "../../apps/api/src/database/migrate";
import { hashPassword } from "../../apps/api/src/modules/accounts/passwords";
import { type Api, apiAs, PASSWORD } from "./accounts";
import { findBrowser } from "./browser";
import { startServer } from "./server";

/** Pages live for seconds here, so optimising their code only takes the processor from other tests. */
const SHORT_LIVED = "--js-flags=--no-opt --no-maglev --single-threaded-gc --min-semi-space-size=32";

/** Setting up queues a run of each example. No test looks at the host's, and the first tests' own runs would wait behind them. */
async function cancelExampleRuns(host: Api, databaseUrl: string): Promise<void> {
  const { rows } = await withConnection(databaseUrl, (client) =>
    client.query('SELECT id FROM "Run" WHERE "finishedAt" IS NULL'),
  );
  for (const { id } of rows) await host.graphql("mutation ($id: ID!) { cancelRun(id: $id) { run { id } } }", { id });
}

/** Starts the server that the tests share, and tells their processes about it. */
export default async function setUp() {
  const launchOptions = { ...(await findBrowser()), args: [SHORT_LIVED] };
  const passwordHash = await hashPassword("password", PASSWORD);
  const server = await startServer();
  const host = apiAs(server.url);
  await host.graphql("mutation ($input: SetUpInput!) { setUp(input: $input) { error { message } } }", {
    input: { name: "Host", email: "host@example.com", password: PASSWORD },
  });
  const { url, data } = server;
  const { databaseUrl } = JSON.parse(readFileSync(join(data, "server.json"), "utf8"));
  await cancelExampleRuns(host, databaseUrl);
  process.env.E2E_SHARED = JSON.stringify({ launchOptions, url, data, databaseUrl, passwordHash });
  return server.stop;
}
