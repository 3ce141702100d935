import { OperatorError } from "../../common/settings";
import { entryLine, readChain } from "../../core/audit-chain";
import { OPERATOR } from "../../core/change";
import type { Services } from "../../core/services";
import type { Row } from "../../database/client";
import { createToken, type TokenRequest } from "../accounts/tokens";
import { issueReset, readEmail, requireEnabled } from "../accounts/users";
import { createWorkspace } from "../workspaces/create";
import { type AccountAction, appointOwner, manageAccount } from "./account-actions";

/** An API token for this address. If need be, it makes the user, and a workspace of their own. */
export async function operatorToken(services: Services, address: string, request: TokenRequest): Promise<string> {
  const { db } = services;
  const email = readEmail(address);
  const created = await db.user.createMany({ data: { email, name: email.split("@")[0] }, skipDuplicates: true });
  const user = await db.user.findUniqueOrThrow({ where: { email }, include: { memberships: true } });
  requireEnabled(user);
  if (created.count > 0 || user.memberships.length === 0) {
    await createWorkspace(services, user, `${user.name}'s workspace`, { withExamples: false });
  }
  return (await db.$transaction((tx) => createToken(tx, OPERATOR, user.id, request))).secret;
}

async function userAt({ db }: Services, address: string): Promise<Row<"User">> {
  const user = await db.user.findUnique({ where: { email: readEmail(address) } });
  if (!user) throw new OperatorError(`Nobody has the address ${address}.`);
  return user;
}

async function workspaceNamed({ db }: Services, given: string): Promise<Row<"Workspace">> {
  const found = await db.workspace.findMany({ where: { OR: [{ id: given }, { name: given }] } });
  if (found.length === 1) return found[0];
  if (found.length === 0) throw new OperatorError(`There is no workspace ${given}.`);
  throw new OperatorError(
    `Several workspaces are named ${given}. Give one of their ids: ${found.map(({ id }) => id).join(", ")}.`,
  );
}

/** A link with which this user can set a new password. */
export async function operatorReset(services: Services, address: string): Promise<string> {
  const user = await userAt(services, address);
  requireEnabled(user);
  return `${services.origin}/reset?token=${await services.db.$transaction((tx) => issueReset(tx, OPERATOR, user))}`;
}

export async function operatorManage(services: Services, address: string, action: AccountAction): Promise<Row<"User">> {
  return manageAccount(services, OPERATOR, await userAt(services, address), action);
}

export async function operatorAppoint(services: Services, workspace: string, address: string): Promise<void> {
  const { id, name, deletedAt } = await workspaceNamed(services, workspace);
  if (deletedAt) throw new OperatorError(`The workspace ${name} has been deleted.`);
  await appointOwner(services, OPERATOR, id, await userAt(services, address));
}

/** As JSON lines, which `meantime verify` checks. A deleted workspace still has its log. */
export async function* operatorAuditLog(services: Services, workspace: string): AsyncGenerator<string> {
  for await (const entry of readChain(services.db, (await workspaceNamed(services, workspace)).id))
    yield entryLine(entry);
}
