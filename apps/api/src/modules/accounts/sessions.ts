import type { CookieOptions, Response } from "express";
import { type Principal, SESSION_COOKIE } from "../../access/principal";
import { DAY_MS, fromNow, newSecret } from "../../common/secrets";
import type { Services } from "../../core/services";
import type { Row } from "../../database/client";

const SESSION_MS = 30 * DAY_MS;

export function cookieOptions({ origin }: Services): CookieOptions {
  return { httpOnly: true, sameSite: "lax", secure: origin.startsWith("https:"), path: "/" };
}

export async function startSession(services: Services, response: Response, user: Row<"User">): Promise<Principal> {
  const { secret, secretHash } = newSecret();
  const expiresAt = fromNow(SESSION_MS);
  const session = await services.db.session.create({ data: { userId: user.id, secretHash, expiresAt } });
  response.cookie(SESSION_COOKIE, secret, { ...cookieOptions(services), expires: expiresAt });
  return { user, sessionId: session.id };
}
