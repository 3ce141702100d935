import { OperatorError } from "../../common/settings";
import { OPERATOR } from "../../core/change";
import type { Services } from "../../core/services";
import { createToken, type TokenRequest } from "../accounts/tokens";
import { issueReset, readEmail } from "../accounts/users";
import { createWorkspace } from "../workspaces/create";

/** An API token for this address. If need be, it makes the user, and a workspace of their own. */
export async function operatorToken(services: Services, address: string, request: TokenRequest): Promise<string> {
  const { db } = services;
  const email = readEmail(address);
  const created = await db.user.createMany({ data: { email, name: email.split("@")[0] }, skipDuplicates: true });
  const user = await db.user.findUniqueOrThrow({ where: { email }, include: { memberships: true } });
  if (created.count > 0 || user.memberships.length === 0) {
    await createWorkspace(services, user, `${user.name}'s workspace`, { withExamples: false });
  }
  return (await db.$transaction((tx) => createToken(tx, OPERATOR, user.id, request))).secret;
}

/** A link with which this user can set a new password. */
export async function operatorReset({ db, origin }: Services, address: string): Promise<string> {
  const user = await db.user.findUnique({ where: { email: readEmail(address) } });
  if (!user) throw new OperatorError(`Nobody has the address ${address}.`);
  return `${origin}/reset?token=${await db.$transaction((tx) => issueReset(tx, OPERATOR, user))}`;
}
