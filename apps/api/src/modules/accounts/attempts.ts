import { Refusal } from "../../common/refusal";
import { fromNow, MINUTE_MS, sha256 } from "../../common/secrets";
import type { Database, Row } from "../../database/client";
import { type Context, principalOf } from "../../graphql/context";
import { passwordMatches } from "./passwords";

const WINDOW_MS = 15 * MINUTE_MS;

/** The tight limit is for one client and one account, so that a stranger cannot easily lock someone out. */
function limitsFor(email: string, client: string): [key: string, limit: number][] {
  return [
    [sha256(`pair ${client} ${email}`), 10],
    [sha256(`client ${client}`), 100],
    [sha256(`account ${email}`), 100],
  ];
}

/** Counts the attempt before `check` runs, so that parallel guesses cannot slip past, and takes it back on success. */
export async function limitAttempts(
  db: Database,
  email: string,
  client: string,
  check: () => Promise<boolean>,
): Promise<boolean> {
  const limits = limitsFor(email, client);
  for (const [id, limit] of limits) {
    await db.signInAttempt.deleteMany({ where: { id, expiresAt: { lte: new Date() } } });
    const { count, expiresAt } = await db.signInAttempt.upsert({
      where: { id },
      create: { id, count: 1, expiresAt: fromNow(WINDOW_MS) },
      update: { count: { increment: 1 } },
    });
    if (count > limit) {
      const minutes = Math.ceil((expiresAt.getTime() - Date.now()) / MINUTE_MS);
      throw new Refusal("RATE_LIMITED", `Too many wrong passwords or codes. Try again in ${minutes} min.`);
    }
  }
  if (!(await check())) return false;
  for (const [id] of limits) await db.signInAttempt.updateMany({ where: { id }, data: { count: { decrement: 1 } } });
  return true;
}

export async function userByPassword(
  { db, request }: Context,
  email: string,
  password: string,
): Promise<Row<"User"> | null> {
  const user = await db.user.findUnique({ where: { email } });
  return (await limitAttempts(db, email, request.ip ?? "", () => passwordMatches(password, user?.passwordHash)))
    ? user
    : null;
}

/** For what a borrowed browser must not be enough for. */
export async function requirePassword(context: Context, field: string, password: string): Promise<void> {
  if (await userByPassword(context, principalOf(context).user.email, password)) return;
  throw new Refusal("WRONG_CREDENTIALS", "The current password is wrong.", { field });
}
