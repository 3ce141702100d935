import { notFound } from "../../access/rules";
import { healthOf } from "../../core/health";
import type { Services } from "../../core/services";
import type { Row } from "../../database/client";
import { builder, describedEnum } from "../../graphql/builder";
import { asActor, type Context, principalOf } from "../../graphql/context";
import { idArgs, identity } from "../../graphql/fields";
import { DONE, DonePayload } from "../../graphql/payload";
import { setWorkspaceCreators, workspaceCreators } from "../workspaces/creators";
import { RoleType } from "../workspaces/types";
import { ACCOUNT_ACTIONS, appointOwner, manageAccount } from "./account-actions";
import { type AccountFacts, listAccounts, listWorkspaces, type WorkspaceFacts } from "./overview";

const AccountActionType = describedEnum(
  "AccountAction",
  "What an administrator can do to an account.",
  ACCOUNT_ACTIONS,
);

const CreatorsType = describedEnum("WorkspaceCreators", "Who may create workspaces.", {
  EVERYONE: "Anyone with an account.",
  NAMED: "The administrators, and the accounts that they name.",
});

const Membership = builder.objectRef<AccountFacts["memberships"][number]>("AccountMembership").implement({
  description: "An account's place in a workspace.",
  fields: (t) => ({
    workspaceName: t.exposeString("workspaceName", { description: "The workspace's name." }),
    role: t.expose("role", { type: RoleType, description: "The account's role there." }),
  }),
});

const Account = builder.objectRef<AccountFacts>("Account").implement({
  description: "An account, as an administrator sees it.",
  fields: (t) => ({
    ...identity(t),
    name: t.exposeString("name", { description: "Its user's name." }),
    email: t.exposeString("email", { description: "Its address." }),
    addressConfirmed: t.boolean({
      description: "Whether that is confirmed.",
      resolve: (user) => user.emailConfirmedAt !== null,
    }),
    disabled: t.boolean({ description: "Whether it is disabled.", resolve: (user) => user.disabledAt !== null }),
    anonymised: t.boolean({ description: "Whether it is anonymised.", resolve: (user) => user.anonymisedAt !== null }),
    isAdministrator: t.exposeBoolean("isAdministrator", { description: "Whether it manages the server." }),
    namedAsCreator: t.exposeBoolean("namedAsCreator", {
      description: "Whether it is named as one that may create workspaces.",
    }),
    hasPassword: t.boolean({
      description: "Whether it has a password.",
      resolve: (user) => user.passwordHash !== null,
    }),
    hasSecondFactor: t.exposeBoolean("hasSecondFactor", { description: "Whether its password also needs a code." }),
    usesSingleSignOn: t.exposeBoolean("usesSingleSignOn", {
      description: "Whether it is linked to the identity provider.",
    }),
    memberships: t.expose("memberships", { type: [Membership], description: "Its workspaces." }),
  }),
});

const WorkspaceEntry = builder.objectRef<WorkspaceFacts>("WorkspaceEntry").implement({
  description: "A workspace, as an administrator sees it from outside.",
  fields: (t) => ({
    ...identity(t),
    name: t.exposeString("name", { description: "Its name." }),
    memberCount: t.exposeInt("memberCount", { description: "How many members it has." }),
    owners: t.exposeStringList("owners", { description: "The addresses of its owners whose accounts work." }),
    deleteAfter: t.expose("deleteAfter", { type: "DateTime", nullable: true, description: "When it will be erased." }),
    deletedAt: t.expose("deletedAt", { type: "DateTime", nullable: true, description: "When it was erased." }),
  }),
});

const Administration = builder.objectRef<Services>("Administration").implement({
  description: "The whole server, for its administrators.",
  fields: (t) => ({
    accounts: t.field({
      type: [Account],
      description: "Every account, by address.",
      resolve: ({ db }) => listAccounts(db),
    }),
    workspaces: t.field({
      type: [WorkspaceEntry],
      description: "Every workspace, by name.",
      resolve: ({ db }) => listWorkspaces(db),
    }),
    workspaceCreators: t.field({
      type: CreatorsType,
      description: "Who may create workspaces.",
      resolve: ({ db }) => workspaceCreators(db),
    }),
  }),
});

builder.queryField("serverProblems", (t) =>
  t.stringList({
    description: "What is wrong with the server now, such as a full disk, and what that means for you. Usually empty.",
    access: "signedIn",
    resolve: async (_, __, { services }) => (await healthOf(services)).problems,
  }),
);

builder.queryField("administration", (t) =>
  t.field({
    type: Administration,
    nullable: true,
    description: "The server's accounts and workspaces. For its administrators, and not through an API token.",
    access: "administrator",
    resolve: (_, __, { services }) => services,
  }),
);

async function accountOf({ db }: Context, id: string): Promise<Row<"User">> {
  const user = await db.user.findUnique({ where: { id } });
  if (!user) throw notFound("Account");
  return user;
}

builder.mutationFields((t) => ({
  manageAccount: t.field({
    type: DonePayload,
    description: "Disables, anonymises or otherwise changes an account. For the server's administrators.",
    args: { ...idArgs, action: t.arg({ type: AccountActionType, required: true }) },
    access: "administrator",
    resolve: async (_, { id, action }, context) => {
      await manageAccount(context.services, asActor(principalOf(context).user), await accountOf(context, id), action);
      return DONE;
    },
  }),

  setWorkspaceCreators: t.field({
    type: DonePayload,
    description: "Says who may create workspaces. For the server's administrators.",
    args: { who: t.arg({ type: CreatorsType, required: true }) },
    access: "administrator",
    resolve: async (_, { who }, context) => {
      await setWorkspaceCreators(context.db, who);
      context.services.log.info({ who, by: principalOf(context).user.email }, "the creators of workspaces were set");
      return DONE;
    },
  }),

  appointOwner: t.field({
    type: DonePayload,
    description: "Gives an owner to a workspace that has none whose account works. For the server's administrators.",
    args: { workspaceId: t.arg.id({ required: true }), userId: t.arg.id({ required: true }) },
    access: "administrator",
    resolve: async (_, { workspaceId, userId }, context) => {
      if (!(await context.db.workspace.findFirst({ where: { id: workspaceId, deletedAt: null } })))
        throw notFound("Workspace");
      await appointOwner(
        context.services,
        asActor(principalOf(context).user),
        workspaceId,
        await accountOf(context, userId),
      );
      return DONE;
    },
  }),
}));
