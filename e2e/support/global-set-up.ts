import { apiAs, PASSWORD } from "./accounts";
import { findBrowser } from "./browser";
import { startServer } from "./server";

/** Starts the server that the tests share, and tells their processes about it. */
export default async function setUp() {
  const launchOptions = await findBrowser();
  const server = await startServer();
  const host = apiAs(server.url);
  await host.graphql("mutation ($input: SetUpInput!) { setUp(input: $input) { error { message } } }", {
    input: { name: "Host", email: "host@example.com", password: PASSWORD },
  });
  process.env.E2E_SHARED = JSON.stringify({ launchOptions, url: server.url, data: server.data, cookie: host.cookie });
  return server.stop;
}
