/** From what the provider says of someone to their account here. */
import { accessTopic, type Principal } from "../../access/principal";
import { NAME_LIMIT, Refusal, storable } from "../../common/refusal";
import { auditAccount } from "../../core/audit-chain";
import type { Services } from "../../core/services";
import { publish } from "../../database/bus";
import type { Row, Transaction } from "../../database/client";
import { asActor } from "../../graphql/context";
import { markConfirmed } from "../accounts/confirmation";
import { createUser, needsSetUp, readEmail, requireEnabled } from "../accounts/users";
import type { Claims } from "./provider";

type User = Row<"User">;

interface Address {
  email: string;
  verified: boolean;
}

export const refuse = (message: string): Refusal => new Refusal("WRONG_CREDENTIALS", message);

function allowedAddress({ settings }: Services, claims: Claims): Address {
  if (typeof claims.email !== "string") throw refuse("The identity provider did not give an email address.");
  // Some providers send it as text.
  const stated = claims.email_verified == null ? undefined : String(claims.email_verified).toLowerCase() === "true";
  if (stated === false) throw refuse("The identity provider has not verified your address.");
  const email = readEmail(claims.email);
  const verified = stated ?? settings.OIDC_TRUST_EMAIL;
  const domains = settings.OIDC_ALLOWED_DOMAINS?.toLowerCase().split(/[\s,]+/);
  if (domains && !domains.some((domain) => email.endsWith(`@${domain}`))) {
    throw refuse(`${email} is not in a domain that may sign in here.`);
  }
  if (domains && !verified) {
    throw refuse(
      "The identity provider does not say that it has verified your address. If it always does, the server's operator can set OIDC_TRUST_EMAIL.",
    );
  }
  return { email, verified };
}

/** Whoever chose the password may have signed up with another's address, so nothing that they hold may go on working. */
async function revokeCredentials(tx: Transaction, userId: string): Promise<void> {
  await tx.user.update({ where: { id: userId }, data: { passwordHash: null } });
  await tx.secondFactor.deleteMany({ where: { userId } });
  await tx.session.deleteMany({ where: { userId } });
  await tx.apiToken.deleteMany({ where: { userId } });
  await publish(tx, accessTopic(userId));
}

/** The account that a new identity joins, if its address has one. */
async function accountToLink(
  tx: Transaction,
  { settings }: Services,
  { email, verified }: Address,
  signedIn: Principal | null,
): Promise<User | null> {
  const user = await tx.user.findUnique({ where: { email }, include: { identities: true } });
  if (!user || signedIn?.user.id === user.id) return user;
  const unlinked = verified && user.identities.length === 0;
  if (unlinked && !user.passwordHash) return user;
  // Where passwords no longer sign in, its owner has no way to prove that they hold both.
  if (unlinked && settings.OIDC_REQUIRED) {
    if (!user.emailConfirmedAt) await revokeCredentials(tx, user.id);
    return user;
  }
  throw refuse(`${email} already has an account here. Sign in to it first, then use single sign-on to link the two.`);
}

async function newAccount(tx: Transaction, email: string, { name: given }: Claims): Promise<User> {
  const name = storable(typeof given === "string" && given.trim() ? given : email).slice(0, NAME_LIMIT);
  // Of two who come first together, only one may become the administrator.
  if (await needsSetUp(tx)) await tx.$executeRaw`LOCK TABLE "User" IN EXCLUSIVE MODE`;
  return createUser(tx, { email, name, passwordHash: null, isAdministrator: await needsSetUp(tx) });
}

export function accountFor(services: Services, claims: Claims, signedIn: Principal | null): Promise<User> {
  const address = allowedAddress(services, claims);
  const { email, verified } = address;
  const key = { issuer: claims.iss, subject: claims.sub };
  return services.db.$transaction(async (tx) => {
    const known = await tx.identity.findUnique({ where: { issuer_subject: key }, include: { user: true } });
    const user =
      known?.user ?? (await accountToLink(tx, services, address, signedIn)) ?? (await newAccount(tx, email, claims));
    requireEnabled(user);
    if (!known) {
      await tx.identity.create({ data: { ...key, userId: user.id } });
      const summary = `Linked single sign-on to ${email}`;
      await auditAccount(tx, user.id, asActor(user), { action: "user.linked", subjectId: user.id, summary });
    }
    return verified && user.email === email ? markConfirmed(tx, asActor(user), user, "by single sign-on") : user;
  });
}
