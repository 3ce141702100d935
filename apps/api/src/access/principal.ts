import type { Request } from "express";
import { fromNow, MINUTE_MS, sha256 } from "../common/secrets";
import type { Services } from "../core/services";
import type { Database, Row } from "../database/client";
import { readShared } from "../database/shared-reads";

export const SESSION_COOKIE = "meantime_session";

/** Who is asking, and with which credential. */
export interface Principal {
  user: Row<"User">;
  sessionId?: string;
  token?: Row<"ApiToken">;
}

export function readCookie(request: Request, name: string): string | undefined {
  const pairs = (request.headers.cookie ?? "").split(";").map((pair) => pair.trim());
  return pairs.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1);
}

async function userOf(db: Database, { userId }: { userId: string }): Promise<Row<"User">> {
  return (await readShared(db, "User", "id", userId))[0];
}

async function byToken(db: Database, secret: string): Promise<Principal | null> {
  const [token] = await readShared(db, "ApiToken", "secretHash", sha256(secret));
  if (!token || (token.expiresAt && token.expiresAt <= new Date())) return null;
  if (!token.lastUsedAt || token.lastUsedAt < fromNow(-MINUTE_MS)) {
    await db.apiToken.updateMany({ where: { id: token.id }, data: { lastUsedAt: new Date() } });
  }
  return { user: await userOf(db, token), token };
}

async function bySession({ db, settings }: Services, secret: string | undefined): Promise<Principal | null> {
  if (!secret) return null;
  const [session] = await readShared(db, "Session", "secretHash", sha256(secret));
  if (!session || session.expiresAt <= new Date() || (settings.OIDC_REQUIRED && !session.bySingleSignOn)) return null;
  return { user: await userOf(db, session), sessionId: session.id };
}

/** Reads the credential from the database every time, so revoking it or disabling its user takes effect at once. */
export async function authenticate(services: Services, request: Request): Promise<Principal | null> {
  const bearer = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1];
  const principal = await (bearer
    ? byToken(services.db, bearer)
    : bySession(services, readCookie(request, SESSION_COOKIE)));
  return principal?.user.disabledAt ? null : principal;
}

/** The topic on which a user's open subscriptions learn that their rights may have shrunk. */
export function accessTopic(userId: string): string {
  return `access:${userId}`;
}
