import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

const PAGE = `<!doctype html><title>Identity provider</title>
<form method="post"><label>Email <input name="email"></label><button>Continue</button></form>`;

/**
 * A real OpenID Connect provider on loopback. It believes whatever address is typed into its one form, and calls it
 * unverified if it starts with "unverified". Give `env` to the server, whose address is `serverUrl`.
 */
export async function startIdentityProvider(serverUrl: string) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });
  const provider = new Provider(issuer, {
    clients: [{ client_id: "meantime", client_secret: "secret", redirect_uris: [`${serverUrl}/auth/oidc/callback`] }],
    jwks: { keys: [key] },
    cookies: { keys: ["test"] },
    claims: { email: ["email", "email_verified"], profile: ["name"] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, email) => ({
      accountId: email,
      claims: () => ({ sub: email, email, email_verified: !email.startsWith("unverified"), name: email.split("@")[0] }),
    }),
  });
  const handle = provider.callback();
  server.on("request", async (request, response) => {
    if (!request.url.startsWith("/interaction/")) return handle(request, response);
    if (request.method === "GET") return response.setHeader("content-type", "text/html").end(PAGE);
    const accountId = new URLSearchParams(await text(request)).get("email");
    const grant = new provider.Grant({ accountId, clientId: "meantime" });
    grant.addOIDCScope("openid email profile");
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  });
  return {
    env: {
      OIDC_ISSUER: issuer,
      OIDC_CLIENT_ID: "meantime",
      OIDC_CLIENT_SECRET: "secret",
      OIDC_LABEL: "Company sign-on",
    },
    stop: () => server.close().closeAllConnections(),
  };
}
