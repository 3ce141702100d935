import type { RequestHandler, Response } from "express";
import { authenticate, type Principal } from "../access/principal";
import { notSignedIn } from "../access/rules";
import type { Services } from "../core/services";

/** A static export needs inline scripts to start; everything else is held to this origin. */
const CONTENT_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'unsafe-inline'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "worker-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join("; ");

const LOOPBACK = /^(localhost|.+\.localhost|127(\.\d+){3}|\[?::1\]?)$/i;
/** How many seconds' worth of requests may come at once. */
const BURST_SECONDS = 10;

/** Every refusal has the shape of a GraphQL reply, so that clients need only one reader. */
export function refuse(response: Response, status: number, code: string, message: string): void {
  response.status(status).json({ errors: [{ message, extensions: { code } }] });
}

export function securityHeaders({ origin }: Services): RequestHandler {
  return (_, response, next) => {
    response.set({
      "Content-Security-Policy": CONTENT_POLICY,
      "X-Content-Type-Options": "nosniff",
      // Invitation and reset links carry their secret in the address.
      "Referrer-Policy": "same-origin",
      "Cross-Origin-Resource-Policy": "same-origin",
      ...(origin.startsWith("https:") ? { "Strict-Transport-Security": "max-age=31536000" } : {}),
    });
    next();
  };
}

/** Stops another site's page from using the browser's cookie, or from reaching a loopback server by renaming it in DNS. */
export function sameOriginOnly({ settings, origin }: Services): RequestHandler {
  const loopbackOnly = LOOPBACK.test(settings.MEANTIME_HOST) && !settings.PUBLIC_URL;
  return (request, response, next) => {
    const from = request.headers.origin;
    if (loopbackOnly && !LOOPBACK.test(request.hostname ?? "")) {
      refuse(
        response,
        403,
        "FORBIDDEN",
        "This server answers only to localhost. Set PUBLIC_URL to give it another name.",
      );
    } else if (from && from !== origin && from.replace(/^https?:\/\//, "") !== request.host) {
      refuse(response, 403, "FORBIDDEN", "Requests from other sites are refused.");
    } else next();
  };
}

export function identify(services: Services): RequestHandler {
  return async (request, response, next) => {
    response.set("Cache-Control", "no-store");
    response.locals.principal = await authenticate(services, request);
    if (response.locals.principal || !/^Bearer\b/i.test(request.headers.authorization ?? "")) next();
    else refuse(response.set("WWW-Authenticate", "Bearer"), 401, "UNAUTHENTICATED", notSignedIn().message);
  };
}

/** A token bucket for each user, or for each address that is not signed in, in each API process. */
export function limitRate({ settings }: Services): RequestHandler {
  const rate = settings.MEANTIME_REQUESTS_PER_SECOND;
  const buckets = new Map<string, { left: number; at: number }>();
  return (request, response, next) => {
    const key = (response.locals.principal as Principal | null)?.user.id ?? request.ip ?? "";
    const now = performance.now() / 1000;
    const bucket = buckets.get(key);
    const left = Math.min(rate * BURST_SECONDS, bucket ? bucket.left + (now - bucket.at) * rate : Infinity);
    // The map stays in order of last use, so the buckets that have filled up again are at its front.
    buckets.delete(key);
    buckets.set(key, { left: left >= 1 ? left - 1 : left, at: now });
    for (const [old, { at }] of buckets) {
      if (now - at < BURST_SECONDS) break;
      buckets.delete(old);
    }
    if (left >= 1) next();
    else refuse(response.set("Retry-After", "1"), 429, "RATE_LIMITED", `The limit is ${rate} requests a second.`);
  };
}
