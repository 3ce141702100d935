import { apiAs, PASSWORD } from "./accounts";
import { findBrowser } from "./browser";
import { startServer } from "./server";

/** Pages live for seconds here, so optimising their code only takes the processor from other tests. */
const SHORT_LIVED = "--js-flags=--no-opt --no-maglev --single-threaded-gc --min-semi-space-size=32";

/** Starts the server that the tests share, and tells their processes about it. */
export default async function setUp() {
  const launchOptions = { ...(await findBrowser()), args: [SHORT_LIVED] };
  const server = await startServer();
  const host = apiAs(server.url);
  await host.graphql("mutation ($input: SetUpInput!) { setUp(input: $input) { error { message } } }", {
    input: { name: "Host", email: "host@example.com", password: PASSWORD },
  });
  process.env.E2E_SHARED = JSON.stringify({ launchOptions, url: server.url, data: server.data, cookie: host.cookie });
  return server.stop;
}
