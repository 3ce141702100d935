import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

const PAGE = `<!doctype html><title>Identity provider</title>
<form method="post"><label>Email <input name="email"></label><button>Continue</button></form>`;

/**
 * A real OpenID Connect provider on loopback. It believes whatever address is typed into its one form, and calls it
 * unverified if it starts with "unverified". Give `env` to the server, whose address is `serverUrl`. A test can change
 * its `habits`, to behave as other providers do.
 */
export async function startIdentityProvider(serverUrl: string, clientAuthMethods?: string[]) {
  const habits = {
    /** By address: claims to add or replace, in the ID token and from userinfo. */
    claims: {} as Record<string, { id_token?: object; userinfo?: object }>,
    /** Refuses the secret if it is sent this way, whatever its metadata say. */
    refuses: "",
  };
  const secretsSent: string[] = [];
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: "meantime",
        client_secret: "secret",
        token_endpoint_auth_method: clientAuthMethods?.[0] ?? "client_secret_basic",
        redirect_uris: [`${serverUrl}/auth/oidc/callback`],
      },
    ],
    jwks: { keys: [key] },
    cookies: { keys: ["test"] },
    claims: { email: ["email", "email_verified"], profile: ["name", "groups"] },
    conformIdTokenClaims: false,
    ...(clientAuthMethods && { clientAuthMethods }),
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, email) => ({
      accountId: email,
      claims: (use) => ({
        sub: email,
        email,
        email_verified: !email.startsWith("unverified"),
        name: email.split("@")[0],
        ...habits.claims[email]?.[use],
      }),
    }),
  });
  const handle = provider.callback();
  server.on("request", async (request, response) => {
    if (request.url === "/token") {
      secretsSent.push(request.headers.authorization ? "client_secret_basic" : "client_secret_post");
      const refusal = JSON.stringify({ error: "invalid_client", error_description: "The client was not found." });
      if (habits.refuses && secretsSent.at(-1).startsWith(habits.refuses)) {
        return response.writeHead(401, { "content-type": "application/json" }).end(refusal);
      }
    }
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
    habits,
    secretsSent,
    stop: () => server.close().closeAllConnections(),
  };
}
