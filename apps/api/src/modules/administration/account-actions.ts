/** What an administrator in the page, or the operator on the command line, can do to an account. */
import { accessTopic } from "../../access/principal";
import { Refusal } from "../../common/refusal";
import { auditAccount } from "../../core/audit-chain";
import { inWorkspace } from "../../core/change";
import type { Actor, Services } from "../../core/services";
import { publish } from "../../database/bus";
import type { Row, Transaction } from "../../database/client";
import { markConfirmed } from "../accounts/confirmation";
import { removeSecondFactor } from "../accounts/second-factor";
import { addMember, hasOwnerBesides, setRole } from "../workspaces/members";

type User = Row<"User">;
type Action = (tx: Transaction, actor: Actor, user: User) => Promise<unknown>;

export const ACCOUNT_ACTIONS = {
  DISABLE: "Ends its sign-ins and its invitations, and stops its password, single sign-on and API tokens.",
  ENABLE: "Lets a disabled account work again.",
  ANONYMISE: "Erases its name, address, credentials and memberships, for good. What it wrote, and the audit log, stay.",
  CONFIRM_ADDRESS: "Vouches that its address belongs to its user.",
  REMOVE_SECOND_FACTOR: "For a user who has lost both the device and the recovery codes.",
  GRANT_ADMINISTRATOR: "Makes it an administrator of the server.",
  REVOKE_ADMINISTRATOR: "Makes it an ordinary account again.",
  GRANT_CREATOR: "Names it as one that may create workspaces.",
  REVOKE_CREATOR: "Takes that back.",
} as const;

export type AccountAction = keyof typeof ACCOUNT_ACTIONS;

/** They would lock an administrator out, perhaps the last. */
const NOT_TO_ONESELF: AccountAction[] = ["DISABLE", "ANONYMISE", "REVOKE_ADMINISTRATOR"];

function setting(data: Partial<User>, action: string, lead: string): Action {
  return async (tx, actor, { id, email }) => {
    await auditAccount(tx, id, actor, { action, subjectId: id, summary: `${lead} ${email}` });
    await tx.user.update({ where: { id }, data });
  };
}

const disable: Action = async (tx, actor, user) => {
  await setting({ disabledAt: new Date() }, "user.disabled", "Disabled the account")(tx, actor, user);
  await tx.session.deleteMany({ where: { userId: user.id } });
  await tx.passwordReset.deleteMany({ where: { userId: user.id } });
  await tx.invitation.deleteMany({ where: { invitedById: user.id } });
};

const anonymise: Action = async (tx, actor, user) => {
  const { id: userId } = user;
  for (const { workspace } of await tx.member.findMany({
    where: { userId, role: "OWNER" },
    include: { workspace: true },
  })) {
    const others = await tx.member.count({ where: { workspaceId: workspace.id, userId: { not: userId } } });
    if (others > 0 && !(await hasOwnerBesides(tx, workspace.id, userId))) {
      throw new Refusal(
        "WRONG_STATE",
        `${user.email} is the only owner of ${workspace.name}. Disable the account, and appoint another owner first.`,
      );
    }
  }
  // Former members must still be told apart, as in a decision's approvals.
  const name = `Former member ${userId.slice(-6)}`;
  await auditAccount(tx, userId, actor, {
    action: "user.anonymised",
    subjectId: userId,
    summary: `Anonymised an account, now ${name}`,
  });
  const own = { where: { userId } };
  await tx.session.deleteMany(own);
  await tx.apiToken.deleteMany(own);
  await tx.identity.deleteMany(own);
  await tx.passwordReset.deleteMany(own);
  await tx.secondFactor.deleteMany(own);
  await tx.addressConfirmation.deleteMany(own);
  await tx.notification.deleteMany(own);
  await tx.presence.deleteMany(own);
  await tx.projectMember.deleteMany(own);
  await tx.member.deleteMany(own);
  await tx.invitation.deleteMany({ where: { OR: [{ invitedById: userId }, { email: user.email }] } });
  const blank = { passwordHash: null, emailConfirmedAt: null, isAdministrator: false, namedAsCreator: false };
  const data = {
    ...blank,
    name,
    email: `${userId}@anonymised.invalid`,
    disabledAt: new Date(),
    anonymisedAt: new Date(),
  };
  await tx.user.update({ where: { id: userId }, data });
};

const ACTIONS: Record<AccountAction, Action> = {
  DISABLE: disable,
  ENABLE: setting({ disabledAt: null }, "user.enabled", "Enabled the account"),
  ANONYMISE: anonymise,
  CONFIRM_ADDRESS: (tx, actor, user) => markConfirmed(tx, actor, user, "on an administrator's word"),
  REMOVE_SECOND_FACTOR: removeSecondFactor,
  GRANT_ADMINISTRATOR: setting({ isAdministrator: true }, "user.rights-changed", "Gave the server's administration to"),
  REVOKE_ADMINISTRATOR: setting(
    { isAdministrator: false },
    "user.rights-changed",
    "Took the server's administration from",
  ),
  GRANT_CREATOR: setting({ namedAsCreator: true }, "user.rights-changed", "Gave the right to create workspaces to"),
  REVOKE_CREATOR: setting({ namedAsCreator: false }, "user.rights-changed", "Took the right to create workspaces from"),
};

export async function manageAccount(
  { db, log }: Services,
  actor: Actor,
  user: User,
  action: AccountAction,
): Promise<User> {
  if (user.anonymisedAt) throw new Refusal("WRONG_STATE", "The account has been anonymised, which cannot be undone.");
  if (actor.id === user.id && NOT_TO_ONESELF.includes(action)) {
    throw new Refusal("WRONG_STATE", "Ask another administrator to do this to your own account.");
  }
  await db.$transaction(async (tx) => {
    await ACTIONS[action](tx, actor, user);
    await publish(tx, accessTopic(user.id));
  });
  // An account without a workspace is in no audit log.
  log.info({ action, userId: user.id, by: actor.label }, "an account was managed");
  return db.user.findUniqueOrThrow({ where: { id: user.id } });
}

/** Only for a workspace that has lost its owners: otherwise an administrator could enter any workspace unasked. */
export function appointOwner(services: Services, actor: Actor, workspaceId: string, user: User): Promise<void> {
  return inWorkspace(services, actor, workspaceId, async (change) => {
    const { tx } = change;
    if (user.disabledAt) throw new Refusal("WRONG_STATE", `The account ${user.email} is disabled.`);
    if (await hasOwnerBesides(tx, workspaceId, user.id)) {
      throw new Refusal("WRONG_STATE", "The workspace has an owner, who can appoint others.");
    }
    if (await tx.member.findFirst({ where: { workspaceId, userId: user.id } })) await setRole(change, user.id, "OWNER");
    else await addMember(change, user, "OWNER");
  });
}
