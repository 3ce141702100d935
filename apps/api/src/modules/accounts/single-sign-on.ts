import type { Request, Response, Router } from "express";
import type { Configuration } from "openid-client";
import { type Principal, readCookie } from "../../access/principal";
import { NAME_LIMIT, Refusal, storable } from "../../common/refusal";
import { MINUTE_MS } from "../../common/secrets";
import { auditAccount } from "../../core/audit-chain";
import type { Services } from "../../core/services";
import type { Row } from "../../database/client";
import { asActor } from "../../graphql/context";
import { cookieOptions, startSession } from "./sessions";
import { createUser, readEmail } from "./users";

const FLOW_COOKIE = "meantime_sign_on";
const CALLBACK = "/auth/oidc/callback";

/** What the browser keeps between leaving for the provider and coming back. */
interface Flow {
  verifier: string;
  state: string;
  nonce: string;
  next: string;
}

interface Claims {
  iss: string;
  sub: string;
  email?: unknown;
  email_verified?: unknown;
  name?: unknown;
}

const refuse = (message: string): Refusal => new Refusal("WRONG_CREDENTIALS", message);

/** Only a page of this server: anything else would make the link an open redirect. */
function localPath(next: unknown): string {
  return typeof next === "string" && /^\/(?![/\\])[!-~]{0,1000}$/.test(next) ? next : "/";
}

function allowedEmail({ settings }: Services, claims: Claims): string {
  if (typeof claims.email !== "string") throw refuse("The identity provider did not give an email address.");
  if (String(claims.email_verified) === "false") throw refuse("The identity provider has not verified your address.");
  const email = readEmail(claims.email);
  const domains = settings.OIDC_ALLOWED_DOMAINS?.toLowerCase().split(/[\s,]+/);
  if (domains && !domains.some((domain) => email.endsWith(`@${domain}`))) {
    throw refuse(`${email} is not in a domain that may sign in here.`);
  }
  return email;
}

function userFor(services: Services, claims: Claims, signedIn: Principal | null): Promise<Row<"User">> {
  const email = allowedEmail(services, claims);
  const key = { issuer: claims.iss, subject: claims.sub };
  return services.db.$transaction(async (tx) => {
    const known = await tx.identity.findUnique({ where: { issuer_subject: key }, include: { user: true } });
    if (known) return known.user;
    const existing = await tx.user.findUnique({ where: { email }, include: { identities: true } });
    // Nobody verified the address of a password account, so its owner must prove to hold both.
    const unclaimed =
      !existing?.passwordHash && !existing?.identities.length && String(claims.email_verified) === "true";
    if (existing && !unclaimed && signedIn?.user.id !== existing.id) {
      throw refuse(
        `${email} already has an account here. Sign in to it first, then use single sign-on to link the two.`,
      );
    }
    const name = storable(typeof claims.name === "string" && claims.name.trim() ? claims.name : email).slice(
      0,
      NAME_LIMIT,
    );
    const user = existing ?? (await createUser(tx, { email, name, passwordHash: null }));
    await tx.identity.create({ data: { ...key, userId: user.id } });
    const summary = `Linked single sign-on to ${email}`;
    await auditAccount(tx, user.id, asActor(user), { action: "user.linked", subjectId: user.id, summary });
    return user;
  });
}

/** OpenID Connect's authorization code flow, with PKCE, state and nonce. */
export function singleSignOnRoutes(router: Router, services: Services): void {
  const { OIDC_ISSUER: issuer, OIDC_CLIENT_ID: clientId, OIDC_CLIENT_SECRET: secret } = services.settings;
  if (!issuer || !clientId) return;
  let discovered: Configuration | undefined;

  async function provider(url: URL, id: string): Promise<Configuration> {
    const oidc = await import("openid-client");
    const execute = url.protocol === "http:" ? [oidc.allowInsecureRequests] : [];
    discovered ??= await oidc.discovery(url, id, undefined, secret ? oidc.ClientSecretBasic(secret) : oidc.None(), {
      execute,
    });
    return discovered;
  }

  const step = (
    path: string,
    take: (request: Request, response: Response, config: Configuration) => Promise<string>,
  ): void => {
    router.get(path, async (request, response) => {
      try {
        response.redirect(await take(request, response, await provider(new URL(issuer), clientId)));
      } catch (error) {
        services.log.warn({ cause: (error as Error).message }, "single sign-on failed");
        const message =
          error instanceof Refusal ? error.message : "Single sign-on failed. The server's log has the cause.";
        response.redirect(`/?${new URLSearchParams({ signInError: message })}`);
      }
    });
  };

  step("/auth/oidc/start", async (request, response, config) => {
    const oidc = await import("openid-client");
    const flow: Flow = {
      verifier: oidc.randomPKCECodeVerifier(),
      state: oidc.randomState(),
      nonce: oidc.randomNonce(),
      next: localPath(request.query.next),
    };
    const kept = Buffer.from(JSON.stringify(flow)).toString("base64url");
    response.cookie(FLOW_COOKIE, kept, { ...cookieOptions(services), maxAge: 10 * MINUTE_MS });
    return oidc.buildAuthorizationUrl(config, {
      redirect_uri: services.origin + CALLBACK,
      scope: "openid email profile",
      code_challenge: await oidc.calculatePKCECodeChallenge(flow.verifier),
      code_challenge_method: "S256",
      state: flow.state,
      nonce: flow.nonce,
    }).href;
  });

  step(CALLBACK, async (request, response, config) => {
    const oidc = await import("openid-client");
    const kept = readCookie(request, FLOW_COOKIE);
    response.clearCookie(FLOW_COOKIE, cookieOptions(services));
    if (!kept) throw refuse(`The sign-in took too long, or did not start at ${services.origin}. Try again.`);
    if (request.query.error === "access_denied") throw refuse("The identity provider refused the sign-in.");
    const flow = JSON.parse(Buffer.from(kept, "base64url").toString()) as Flow;
    const tokens = await oidc.authorizationCodeGrant(config, new URL(request.originalUrl, services.origin), {
      pkceCodeVerifier: flow.verifier,
      expectedState: flow.state,
      expectedNonce: flow.nonce,
      idTokenExpected: true,
    });
    const claims = tokens.claims() as Claims;
    const profile = claims.email ? {} : await oidc.fetchUserInfo(config, tokens.access_token, claims.sub);
    const user = await userFor(services, { ...profile, ...claims }, response.locals.principal as Principal | null);
    await startSession(services, response, user);
    return localPath(flow.next);
  });
}
