import { type BrowserContext, test as base, type Page } from "@playwright/test";
import { freePort } from "../../apps/cli/src/embedded/free-port";
import { type Account, invited, newOwner, type Role } from "./accounts";
import { type Server, startServer } from "./server";

export { expect } from "@playwright/test";
export { type Account, apiAs, PASSWORD } from "./accounts";
export { meantime, startServer } from "./server";

interface Fixtures {
  /** The server that the tests share. */
  server: Pick<Server, "url" | "data"> & { databaseUrl: string };
  /** The owner of a workspace that only this test uses. `page` is signed in as this account. */
  account: Account;
  /** Whether that workspace starts with the examples. */
  withExamples: boolean;
  signedOutPage: Page;
  /** Another member of the account's workspace, signed in in a browser of their own. */
  addMember(role: Role): Promise<{ page: Page; account: Account }>;
  /** A server of this test's own, that nobody has visited. */
  freshServer: Server;
  /** The same, with single sign-on ("Company sign-on") through a local provider, whose form has "Email" and "Continue". */
  singleSignOnServer: Server;
  newContext(): Promise<BrowserContext>;
}

const shared = () => JSON.parse(process.env.E2E_SHARED);

async function signIn(context: BrowserContext, { cookie }: Account) {
  const [name, value] = cookie.split("=");
  await context.addCookies([{ name, value, url: shared().url, httpOnly: true }]);
}

export const test = base.extend<Fixtures>({
  launchOptions: [({ browserName: _ }, use) => use(shared().launchOptions), { scope: "worker" }],
  server: ({ browserName: _ }, use) => use(shared()),
  baseURL: ({ server }, use) => use(server.url),
  withExamples: [false, { option: true }],
  account: async ({ withExamples }, use) => use(await newOwner(shared(), withExamples)),

  page: async ({ page, account }, use) => {
    await signIn(page.context(), account);
    await use(page);
  },

  newContext: async ({ browser, baseURL, viewport }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async () => {
      contexts.push(await browser.newContext({ baseURL, viewport }));
      return contexts.at(-1);
    });
    await Promise.all(contexts.map((context) => context.close()));
  },

  signedOutPage: async ({ newContext }, use) => use(await (await newContext()).newPage()),

  addMember: ({ server, account: owner, newContext }, use) =>
    use(async (role) => {
      const account = await invited(server.url, owner, owner.workspaceId, role);
      const context = await newContext();
      await signIn(context, account);
      return { account, page: await context.newPage() };
    }),

  freshServer: async ({ browserName: _ }, use) => {
    const server = await startServer();
    await use(server);
    await server.stop();
  },

  singleSignOnServer: async ({ browserName: _ }, use) => {
    const { startIdentityProvider } = await import("../../apps/api/src/testing/identity-provider");
    const port = await freePort();
    const provider = await startIdentityProvider(`http://localhost:${port}`);
    const server = await startServer({ ...provider.env, PORT: String(port) });
    await use(server);
    await server.stop();
    provider.stop();
  },
});
