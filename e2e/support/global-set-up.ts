import { hashPassword } from "../../apps/api/src/modules/accounts/passwords";
import { PASSWORD } from "./accounts";
import { findBrowser } from "./browser";
import { databaseUrlOf, firstAccount } from "./first-account";
import { startServer } from "./server";

/** Pages live for seconds here, so optimising their code only takes the processor from other tests. */
const SHORT_LIVED = "--js-flags=--no-opt --no-maglev --single-threaded-gc --min-semi-space-size=32";

/** Starts the server that the tests share, and tells their processes about it. */
export default async function setUp() {
  const launchOptions = { ...(await findBrowser()), args: [SHORT_LIVED] };
  const passwordHash = await hashPassword("password", PASSWORD);
  const server = await startServer();
  await firstAccount(server, "Host");
  const { url, data } = server;
  const databaseUrl = databaseUrlOf(server);
  process.env.E2E_SHARED = JSON.stringify({ launchOptions, url, data, databaseUrl, passwordHash });
  return server.stop;
}
