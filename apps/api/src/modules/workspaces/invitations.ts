import { notFound } from "../../access/rules";
import { invalid, Refusal, wholeNumber } from "../../common/refusal";
import { DAY_MS, fromNow, newSecret, sha256 } from "../../common/secrets";
import { inWorkspace } from "../../core/change";
import { sendMail } from "../../core/mail";
import type { Change } from "../../core/services";
import type { Row, Transaction } from "../../database/client";
import { builder } from "../../graphql/builder";
import { asActor, mutate, principalOf } from "../../graphql/context";
import { idArgs, identity, onRow, related } from "../../graphql/fields";
import { DONE, DonePayload, payload } from "../../graphql/payload";
import { mailConfirmation } from "../accounts/confirmation";
import { requirePasswordsAllowed } from "../accounts/sessions";
import { signInAs, Viewer } from "../accounts/types";
import { createUser, readAccount, readEmail } from "../accounts/users";
import { RoleType } from "./types";

const INVITATION_DAYS = 7;

type Invitation = Row<"Invitation">;

builder.objectType("Invitation", {
  description: "An open invitation. Its link works once.",
  fields: (t) => ({
    ...identity(t),
    email: t.exposeString("email", { nullable: true, description: "Whom it is for; null for whoever has the link." }),
    role: t.expose("role", { type: RoleType, description: "The role that it gives." }),
    invitedBy: related(t, "User", "invitedById", "Who made it."),
    expiresAt: t.expose("expiresAt", { type: "DateTime", description: "When its link stops working." }),
  }),
});

builder.objectField("Workspace", "invitations", (t) =>
  t.field({
    type: ["Invitation"],
    nullable: true,
    description: "Its open invitations, for owners.",
    access: { needs: "MANAGE", on: (_, { id }) => ["Workspace", id] },
    resolve: async ({ id }, _, { load }) =>
      (await load.all("Invitation", "workspaceId", id)).filter(({ expiresAt }) => expiresAt > new Date()),
  }),
);

const InvitationPreview = builder.objectRef<Invitation>("InvitationPreview").implement({
  description: "What the holder of an invitation's link may know before accepting.",
  fields: (t) => ({
    workspaceName: t.string({
      description: "The workspace's name.",
      resolve: async ({ workspaceId }, _, { load }) => (await load.one("Workspace", workspaceId)).name,
    }),
    invitedByName: t.string({
      description: "The name of whoever made it.",
      resolve: async ({ invitedById }, _, { load }) => (await load.one("User", invitedById)).name,
    }),
    email: t.exposeString("email", { nullable: true, description: "The only address that can accept it, if any." }),
    role: t.expose("role", { type: RoleType, description: "The role that it gives." }),
  }),
});

function byToken(db: Transaction, token: string): Promise<Invitation | null> {
  return db.invitation.findFirst({ where: { secretHash: sha256(token), expiresAt: { gt: new Date() } } });
}

async function openInvitation(db: Transaction, token: string): Promise<Invitation> {
  const invitation = await byToken(db, token);
  if (invitation) return invitation;
  throw new Refusal("WRONG_CREDENTIALS", "This invitation has been used or revoked, or has expired. Ask for another.");
}

async function refuseMember({ tx, workspaceId }: Change, email: string): Promise<void> {
  if (await tx.member.findFirst({ where: { workspaceId, user: { email } } })) {
    throw new Refusal("WRONG_STATE", `${email} is already a member of this workspace.`, { field: "email" });
  }
}

async function join(change: Change, { id, email, role, workspaceId }: Invitation, user: Row<"User">): Promise<void> {
  if (email !== null && email !== user.email)
    throw invalid("email", `This invitation is for ${email}, not ${user.email}.`);
  await refuseMember(change, user.email);
  await change.tx.invitation.delete({ where: { id } });
  await change.tx.member.create({ data: { workspaceId, userId: user.id, role } });
  const summary = `${user.email} joined as ${role.toLowerCase()}`;
  change.audit({ action: "member.joined", subjectId: user.id, summary, details: { invitationId: id, role } });
}

builder.queryField("invitation", (t) =>
  t.field({
    type: InvitationPreview,
    nullable: true,
    description: "The invitation behind a link's token; null if it is used, revoked or expired.",
    args: { token: t.arg.string({ required: true }) },
    access: "anyone",
    resolve: (_, { token }, { db }) => byToken(db, token),
  }),
);

const InviteInput = builder.inputType("InviteInput", {
  description: "A new invitation.",
  fields: (t) => ({
    workspaceId: t.id({ required: true, description: "The workspace." }),
    role: t.field({ type: RoleType, required: true, description: "The role to give." }),
    email: t.string({ description: "Limits it to this address, and mails it there where SMTP is set." }),
    expiresInDays: t.int({ defaultValue: INVITATION_DAYS, description: "Its life, of 90 days at most." }),
  }),
});

const NewAccountInput = builder.inputType("NewAccountInput", {
  description: "The account of someone who has none yet.",
  fields: (t) => ({
    name: t.string({ required: true, description: "Your name." }),
    email: t.string({ required: true, description: "The address to sign in with." }),
    password: t.string({ required: true, description: "At least 10 characters." }),
  }),
});

const InvitePayload = payload<{ invitation: Invitation; url: string; mailed: boolean }>("Invite", (t) => ({
  invitation: t.expose("invitation", { type: "Invitation", nullable: true, description: "The new invitation." }),
  url: t.exposeString("url", { nullable: true, description: "Its link. It is shown only this once." }),
  mailed: t.exposeBoolean("mailed", { nullable: true, description: "Whether the mail server took the message." }),
}));

const AcceptPayload = payload<{ viewer: Row<"User">; workspace: Row<"Workspace"> }>("AcceptInvitation", (t) => ({
  viewer: t.expose("viewer", { type: Viewer, nullable: true, description: "You, signed in." }),
  workspace: t.expose("workspace", {
    type: "Workspace",
    nullable: true,
    description: "The workspace that you joined.",
  }),
}));

builder.mutationFields((t) => ({
  invite: t.field({
    type: InvitePayload,
    description: "Makes an invitation link.",
    args: { input: t.arg({ type: InviteInput, required: true }) },
    access: { needs: "MANAGE", on: ({ input }) => ["Workspace", input.workspaceId] },
    resolve: async (_, { input: { workspaceId, role, ...input } }, context) => {
      const { user } = principalOf(context);
      const email = input.email?.trim() ? readEmail(input.email) : null;
      const days = wholeNumber("expiresInDays", input.expiresInDays ?? INVITATION_DAYS, 1, 90);
      const { secret, secretHash } = newSecret();
      const invitation = await mutate(context, async (change) => {
        if (email) await refuseMember(change, email);
        const data = { workspaceId, email, role, secretHash, invitedById: user.id, expiresAt: fromNow(days * DAY_MS) };
        const made = await change.tx.invitation.create({ data });
        const summary = `Invited ${email ?? "the holder of a link"} as ${role.toLowerCase()}`;
        change.audit({ action: "invitation.created", subjectId: made.id, summary });
        return made;
      });
      const url = `${context.services.origin}/invite?token=${secret}`;
      const { name } = await context.load.one("Workspace", workspaceId);
      const subject = `${user.name} invites you to ${name} on Meantime`;
      const text = `${subject}, as ${role.toLowerCase()}.\n\n${url}\n\nThe link works once, until ${invitation.expiresAt.toUTCString()}.\n`;
      return {
        invitation,
        url,
        mailed: email !== null && (await sendMail(context.services, { to: email, subject, text })),
      };
    },
  }),

  revokeInvitation: t.field({
    type: DonePayload,
    description: "Stops an invitation's link from working.",
    args: idArgs,
    access: onRow("MANAGE", "Invitation"),
    resolve: (_, { id }, context) =>
      mutate(context, async ({ tx, audit }) => {
        if ((await tx.invitation.deleteMany({ where: { id } })).count === 0) throw notFound("Invitation");
        audit({ action: "invitation.revoked", subjectId: id, summary: "Revoked an invitation" });
        return DONE;
      }),
  }),

  acceptInvitation: t.field({
    type: AcceptPayload,
    description: "Joins a workspace, as the signed-in user or with a new `account`, which is then signed in.",
    args: { token: t.arg.string({ required: true }), account: t.arg({ type: NewAccountInput }) },
    access: "anyone",
    resolve: async (_, { token, account }, context) => {
      const { workspaceId } = await openInvitation(context.db, token);
      const signedIn = !account && context.principal?.sessionId ? context.principal.user : null;
      if (account) requirePasswordsAllowed(context.services);
      const fresh = account && { ...(await readAccount(account)), id: crypto.randomUUID() };
      const joining = fresh ?? signedIn;
      if (!joining)
        throw invalid("account", "Sign in first, or give a name, an address and a password for a new account.");
      const user = await inWorkspace(context.services, asActor(joining), workspaceId, async (change) => {
        const invitation = await openInvitation(change.tx, token);
        const member = fresh ? await createUser(change.tx, fresh) : principalOf(context).user;
        await join(change, invitation, member);
        return member;
      });
      if (fresh) {
        await signInAs(context, user);
        // The invitation proves nothing about the address, since whoever made it has its link too.
        await mailConfirmation(context.services, user);
      }
      return { viewer: user, workspace: await context.load.one("Workspace", workspaceId) };
    },
  }),
}));
