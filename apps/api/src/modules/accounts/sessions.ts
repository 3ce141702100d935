import type { CookieOptions, Response } from "express";
import { type Principal, SESSION_COOKIE } from "../../access/principal";
import { Refusal } from "../../common/refusal";
import { DAY_MS, fromNow, newSecret } from "../../common/secrets";
import type { Services } from "../../core/services";
import type { Row } from "../../database/client";
import { requireEnabled } from "./users";

const SESSION_MS = 30 * DAY_MS;
/** The provider is asked only at sign-in, so this is how long someone whom it has dropped can go on. */
const SINGLE_SIGN_ON_MS = DAY_MS;

export function cookieOptions({ origin }: Services): CookieOptions {
  return { httpOnly: true, sameSite: "lax", secure: origin.startsWith("https:"), path: "/" };
}

export function requirePasswordsAllowed({ settings }: Services): void {
  if (settings.OIDC_REQUIRED)
    throw new Refusal("WRONG_STATE", `This server takes no passwords. Use "${settings.OIDC_LABEL}".`);
}

export async function startSession(
  services: Services,
  response: Response,
  user: Row<"User">,
  bySingleSignOn = false,
): Promise<Principal> {
  requireEnabled(user);
  const { secret, secretHash } = newSecret();
  const expiresAt = fromNow(bySingleSignOn ? SINGLE_SIGN_ON_MS : SESSION_MS);
  const session = await services.db.session.create({
    data: { userId: user.id, secretHash, expiresAt, bySingleSignOn },
  });
  response.cookie(SESSION_COOKIE, secret, { ...cookieOptions(services), expires: expiresAt });
  return { user, sessionId: session.id };
}
