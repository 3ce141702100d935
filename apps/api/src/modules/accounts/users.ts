import { z } from "zod";
import { accessTopic } from "../../access/principal";
import { invalid, Refusal, requiredText } from "../../common/refusal";
import { DAY_MS, fromNow, newSecret, sha256 } from "../../common/secrets";
import { auditAccount } from "../../core/audit-chain";
import type { Actor } from "../../core/services";
import { publish } from "../../database/bus";
import type { Row, Transaction } from "../../database/client";
import { hashPassword } from "./passwords";

const emailShape = z.email({ pattern: z.regexes.unicodeEmail }).max(254);

interface NewAccount {
  name: string;
  email: string;
  password: string;
}

type UserData = Pick<Row<"User">, "name" | "email" | "passwordHash">;

export function normalEmail(text: string): string {
  return text.trim().toLowerCase();
}

export function readEmail(text: string): string {
  const email = normalEmail(text);
  if (email.length > 254 || !emailShape.safeParse(email).success) {
    throw invalid("email", `"${text.slice(0, 80)}" is not an email address.`);
  }
  return email;
}

/** Hashing is slow, so it is done before the transaction that calls `createUser`. */
export async function readAccount({ name, email, password }: NewAccount): Promise<UserData> {
  return {
    name: requiredText("name", name),
    email: readEmail(email),
    passwordHash: await hashPassword("password", password),
  };
}

export async function createUser(
  tx: Transaction,
  data: UserData & { id?: string; isAdministrator?: boolean },
): Promise<Row<"User">> {
  const [user] = await tx.user.createManyAndReturn({ data, skipDuplicates: true });
  if (user) return user;
  throw new Refusal(
    "NAME_TAKEN",
    `${data.email} already has an account. Sign in; the server's operator can set a password with "meantime reset-password".`,
    { field: "email" },
  );
}

/** Users that the operator made for a token cannot open the page, so they do not count. */
export async function needsSetUp(db: Transaction): Promise<boolean> {
  const where = {
    OR: [{ passwordHash: { not: null } }, { identities: { some: {} } }, { anonymisedAt: { not: null } }],
  };
  return (await db.user.findFirst({ where, select: { id: true } })) === null;
}

/** Also signs the user out everywhere, except for `keepSessionId`. */
export async function setPassword(
  tx: Transaction,
  actor: Actor,
  userId: string,
  passwordHash: string,
  keepSessionId?: string,
): Promise<void> {
  const { email } = await tx.user.update({ where: { id: userId }, data: { passwordHash } });
  await tx.session.deleteMany({ where: { userId, id: { not: keepSessionId } } });
  await tx.passwordReset.deleteMany({ where: { userId } });
  const summary = `Changed the password of ${email}`;
  await auditAccount(tx, userId, actor, { action: "password.changed", subjectId: userId, summary });
  await publish(tx, accessTopic(userId));
}

/** Returns the secret of a link that works once, for a day. */
export async function issueReset(tx: Transaction, actor: Actor, { id, email }: Row<"User">): Promise<string> {
  const { secret, secretHash } = newSecret();
  await tx.passwordReset.deleteMany({ where: { userId: id } });
  await tx.passwordReset.create({ data: { userId: id, secretHash, expiresAt: fromNow(DAY_MS) } });
  const summary = `Issued a password reset for ${email}`;
  await auditAccount(tx, id, actor, { action: "password.reset-issued", subjectId: id, summary });
  return secret;
}

function spentLink(): Refusal {
  return new Refusal(
    "WRONG_CREDENTIALS",
    "This link has been used or has expired. Ask the server's operator for another.",
  );
}

export async function userOfReset(db: Transaction, secret: string): Promise<Row<"User">> {
  const where = { secretHash: sha256(secret), expiresAt: { gt: new Date() } };
  const reset = await db.passwordReset.findFirst({ where, include: { user: true } });
  if (!reset) throw spentLink();
  return reset.user;
}

export async function useReset(tx: Transaction, secret: string): Promise<Row<"User">> {
  const user = await userOfReset(tx, secret);
  if ((await tx.passwordReset.deleteMany({ where: { secretHash: sha256(secret) } })).count === 0) throw spentLink();
  return user;
}

export function requireEnabled({ email, disabledAt }: Row<"User">): void {
  if (disabledAt)
    throw new Refusal("WRONG_CREDENTIALS", `The account ${email} is disabled. Ask the server's administrator.`);
}
