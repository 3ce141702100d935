import type { Request, Response, Router } from "express";
import { type Principal, readCookie } from "../../access/principal";
import { Refusal } from "../../common/refusal";
import { MINUTE_MS } from "../../common/secrets";
import type { Services } from "../../core/services";
import { cookieOptions, startSession } from "../accounts/sessions";
import { accountFor, refuse } from "./accounts";
import { applyGroups } from "./groups";
import type { Flow, Provider } from "./provider";

const FLOW_COOKIE = "meantime_sign_on";
const CALLBACK = "/auth/oidc/callback";

/** Only a page of this server: anything else would make the link an open redirect. */
function localPath(next: unknown): string {
  return typeof next === "string" && /^\/(?![/\\])[!-~]{0,1000}$/.test(next) ? next : "/";
}

async function wantedClaims({ db, settings }: Services): Promise<string[]> {
  const groups = (await db.groupRole.count()) > 0 ? [settings.OIDC_GROUPS_CLAIM] : [];
  return ["email", ...(settings.OIDC_TRUST_EMAIL ? [] : ["email_verified"]), ...groups];
}

export function singleSignOnRoutes(router: Router, services: Services): void {
  const { OIDC_ISSUER: issuer, OIDC_CLIENT_ID: clientId, OIDC_GROUPS_CLAIM } = services.settings;
  if (!issuer || !clientId) return;
  let discovered: Provider | undefined;

  /** `take` returns where to send the browser. */
  const step = (
    path: string,
    take: (request: Request, response: Response, provider: Provider) => Promise<string>,
  ): void => {
    router.get(path, async (request, response) => {
      const { Provider, causeOf } = await import("./provider");
      try {
        discovered ??= await Provider.discover(services, new URL(issuer), clientId);
        response.redirect(await take(request, response, discovered));
      } catch (error) {
        services.log.warn(causeOf(error), "single sign-on failed");
        let message = "Single sign-on failed. The server's log has the cause.";
        if (error instanceof Refusal) message = error.message;
        else if (request.query.error === "access_denied") message = "The identity provider refused the sign-in.";
        response.redirect(`/?${new URLSearchParams({ signInError: message })}`);
      }
    });
  };

  step("/auth/oidc/start", async (request, response, provider) => {
    const { flow, url } = await provider.begin(services.origin + CALLBACK);
    const kept = Buffer.from(JSON.stringify({ ...flow, next: localPath(request.query.next) })).toString("base64url");
    response.cookie(FLOW_COOKIE, kept, { ...cookieOptions(services), maxAge: 10 * MINUTE_MS });
    return url;
  });

  step(CALLBACK, async (request, response, provider) => {
    const kept = readCookie(request, FLOW_COOKIE);
    response.clearCookie(FLOW_COOKIE, cookieOptions(services));
    if (!kept) throw refuse(`The sign-in took too long, or did not start at ${services.origin}. Try again.`);
    const flow = JSON.parse(Buffer.from(kept, "base64url").toString()) as Flow & { next: string };
    const callback = new URL(request.originalUrl, services.origin);
    const claims = await provider.finish(callback, flow, await wantedClaims(services));
    const user = await accountFor(services, claims, response.locals.principal as Principal | null);
    await applyGroups(services, user, claims[OIDC_GROUPS_CLAIM]);
    await startSession(services, response, user, true);
    return localPath(flow.next);
  });
}
