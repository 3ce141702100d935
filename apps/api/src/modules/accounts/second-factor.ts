/** Time-based one-time passwords (RFC 6238): six digits, every 30 s. No code is accepted twice. */

import { randomBytes } from "node:crypto";
import { Secret, TOTP } from "otpauth";
import { accessTopic } from "../../access/principal";
import { Refusal } from "../../common/refusal";
import { seal, unseal } from "../../common/sealing";
import { sha256 } from "../../common/secrets";
import { auditAccount } from "../../core/audit-chain";
import type { Actor, Services } from "../../core/services";
import { publish } from "../../database/bus";
import type { Row, Transaction } from "../../database/client";
import { asActor, type Context, principalOf } from "../../graphql/context";
import { limitAttempts } from "./attempts";

type User = Row<"User">;

const RECOVERY_CODES = 10;

/** As people type it: in groups, and in either case. */
const plain = (code: string): string => code.replace(/[\s-]/g, "").toLowerCase();

async function accepts({ db, settings }: Services, factor: Row<"SecondFactor">, given: string): Promise<boolean> {
  const { userId } = factor;
  const code = plain(given);
  if (!/^\d{6}$/.test(code)) {
    const hash = sha256(code);
    const used =
      await db.$executeRaw`UPDATE "SecondFactor" SET "recoveryHashes" = array_remove("recoveryHashes", ${hash})
      WHERE "userId" = ${userId} AND ${hash} = ANY("recoveryHashes")`;
    return used === 1;
  }
  const generator = new TOTP({ secret: unseal(settings, userId, factor.sealedSecret) });
  const timestamp = Date.now();
  // One step either way, for a clock that is a little off.
  const offset = generator.validate({ token: code, timestamp, window: 1 });
  if (offset === null) return false;
  const step = generator.counter({ timestamp }) + offset;
  const unused = { userId, lastStep: { lt: step } };
  return (await db.secondFactor.updateMany({ where: unused, data: { lastStep: step } })).count === 1;
}

/** Wrong codes count against the same limits as wrong passwords. */
async function requireCode(context: Context, user: User, factor: Row<"SecondFactor">, code: string): Promise<void> {
  const check = (): Promise<boolean> => accepts(context.services, factor, code);
  if (await limitAttempts(context.db, user.email, context.request.ip ?? "", check)) return;
  throw new Refusal("WRONG_CREDENTIALS", "The code is wrong, or has been used. Try the next one.", { field: "code" });
}

/** Passes at once for an account that has none. */
export async function requireSecondFactor(
  context: Context,
  user: User,
  code: string | null | undefined,
): Promise<void> {
  const factor = await context.db.secondFactor.findFirst({ where: { userId: user.id, active: true } });
  if (!factor) return;
  if (code?.trim()) return requireCode(context, user, factor, code);
  throw new Refusal("SECOND_FACTOR_REQUIRED", "Enter the code from your authenticator app, or a recovery code.", {
    field: "code",
  });
}

/** A new secret, which does nothing until `activateSecondFactor` has seen a code of it. */
export async function offerSecondFactor(
  { db, settings, origin }: Services,
  user: User,
): Promise<{ secret: string; uri: string }> {
  const userId = user.id;
  const secret = new Secret({ size: 20 });
  await db.secondFactor.deleteMany({ where: { userId, active: false } });
  const data = { userId, sealedSecret: seal(settings, userId, secret.base32) };
  if ((await db.secondFactor.createMany({ data, skipDuplicates: true })).count === 0) {
    throw new Refusal("WRONG_STATE", "You already have a second factor. Remove it first.");
  }
  const issuer = `Meantime at ${new URL(origin).hostname}`;
  return { secret: secret.base32, uri: new TOTP({ issuer, label: user.email, secret }).toString() };
}

/** Returns the recovery codes, and signs the user out everywhere else. */
export async function activateSecondFactor(context: Context, code: string): Promise<string[]> {
  const { user, sessionId } = principalOf(context);
  const userId = user.id;
  const factor = await context.db.secondFactor.findFirst({ where: { userId, active: false } });
  if (!factor) throw new Refusal("WRONG_STATE", "No second factor is being set up. Start again.");
  await requireCode(context, user, factor, code);
  const codes = Array.from({ length: RECOVERY_CODES }, () =>
    randomBytes(10)
      .toString("hex")
      .replace(/.{5}\B/g, "$&-"),
  );
  await context.db.$transaction(async (tx) => {
    const recoveryHashes = codes.map((each) => sha256(plain(each)));
    await tx.secondFactor.update({ where: { userId }, data: { active: true, recoveryHashes } });
    await tx.session.deleteMany({ where: { userId, id: { not: sessionId } } });
    const summary = `Added a second factor to ${user.email}`;
    await auditAccount(tx, userId, asActor(user), { action: "second-factor.added", subjectId: userId, summary });
    await publish(tx, accessTopic(userId));
  });
  return codes;
}

export async function removeSecondFactor(tx: Transaction, actor: Actor, { id, email }: User): Promise<void> {
  if ((await tx.secondFactor.deleteMany({ where: { userId: id } })).count === 0) return;
  const summary = `Removed the second factor of ${email}`;
  await auditAccount(tx, id, actor, { action: "second-factor.removed", subjectId: id, summary });
}
