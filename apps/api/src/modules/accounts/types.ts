import { membershipsOf } from "../../access/rules";
import type { Row } from "../../database/client";
import { builder, describedEnum } from "../../graphql/builder";
import { type Context, principalOf } from "../../graphql/context";
import { identity } from "../../graphql/fields";
import { payload } from "../../graphql/payload";
import { startSession } from "./sessions";
import { needsSetUp } from "./users";

export const PermissionType = describedEnum("Permission", "What a role or an API token allows.", {
  READ: "See everything in the workspace.",
  COMMENT: "Write comments and resolve threads.",
  RUN: "Start and cancel runs.",
  EDIT: "Change studies, drafts, the library and proposals.",
  APPROVE: "Review decisions.",
  MANAGE: "Manage members, invitations and settings.",
});

builder.objectType("User", {
  description: "A person, as the members of their workspaces see them.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Their id." }),
    name: t.exposeString("name", { description: "Their name." }),
    email: t.exposeString("email", { description: "Their address, in lower case." }),
    addressConfirmed: t.boolean({
      description: "Whether it has been shown that the address is theirs.",
      resolve: (user) => user.emailConfirmedAt !== null,
    }),
    disabled: t.boolean({
      description: "Whether their account is disabled.",
      resolve: (user) => user.disabledAt !== null,
    }),
  }),
});

builder.objectType("ApiToken", {
  description: "A credential for programs. It never allows more than its user's role does.",
  fields: (t) => ({
    ...identity(t),
    name: t.exposeString("name", { description: "What it is for." }),
    prefix: t.exposeString("prefix", { description: "Its first characters, to recognise it by." }),
    scopes: t.expose("scopes", { type: [PermissionType], description: "What it may do." }),
    workspaceId: t.exposeID("workspaceId", {
      nullable: true,
      description: "Its one workspace; null for all its user's.",
    }),
    expiresAt: t.expose("expiresAt", {
      type: "DateTime",
      nullable: true,
      description: "When it ends; null for never.",
    }),
    lastUsedAt: t.expose("lastUsedAt", {
      type: "DateTime",
      nullable: true,
      description: "Its last use, to the minute.",
    }),
  }),
});

export const Viewer = builder.objectRef<Row<"User">>("Viewer").implement({
  description: "The signed-in user.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Your user id." }),
    name: t.exposeString("name", { description: "Your name." }),
    email: t.exposeString("email", { description: "Your address." }),
    addressConfirmed: t.boolean({
      description: "Whether it has been shown that your address is yours.",
      resolve: (user) => user.emailConfirmedAt !== null,
    }),
    isAdministrator: t.exposeBoolean("isAdministrator", { description: "Whether you manage this server's accounts." }),
    hasPassword: t.boolean({
      description: "False for an account that uses only single sign-on or tokens.",
      resolve: (user) => user.passwordHash !== null,
    }),
    workspaces: t.field({
      type: ["Workspace"],
      description: "Your workspaces, in the order in which you joined them.",
      resolve: async (_, __, context) => {
        const members = await context.db.member.findMany({
          where: membershipsOf(principalOf(context)),
          include: { workspace: true },
          orderBy: { id: "asc" },
        });
        return members.map((member) => member.workspace);
      },
    }),
    apiTokens: t.field({
      type: ["ApiToken"],
      description: "Your API tokens. A token cannot list them.",
      access: "session",
      resolve: (user, _, { load }) => load.all("ApiToken", "userId", user.id),
    }),
  }),
});

export const ViewerPayload = payload<{ viewer: Row<"User"> }>("Viewer", (t) => ({
  viewer: t.expose("viewer", { type: Viewer, nullable: true, description: "Who is now signed in." }),
}));

/** Sets the cookie, and lets the rest of this request act as the user. */
export async function signInAs(context: Context, user: Row<"User">): Promise<{ viewer: Row<"User"> }> {
  context.principal = await startSession(context.services, context.response, user);
  return { viewer: user };
}

const Instance = builder.objectRef<Context["services"]>("Instance").implement({
  description: "What the sign-in page needs to know.",
  fields: (t) => ({
    needsSetUp: t.boolean({ description: "True until the first account exists.", resolve: ({ db }) => needsSetUp(db) }),
    singleSignOn: t.string({
      nullable: true,
      description: "The label for a link to /auth/oidc/start?next=PATH; null without single sign-on.",
      resolve: ({ settings }) => (settings.OIDC_ISSUER ? settings.OIDC_LABEL : null),
    }),
    takesPasswords: t.boolean({
      description: "False where single sign-on is enforced.",
      resolve: ({ settings }) => !settings.OIDC_REQUIRED,
    }),
    sendsMail: t.boolean({
      description: "Whether invitations and notices can be mailed.",
      resolve: ({ settings }) => settings.SMTP_URL !== undefined,
    }),
  }),
});

builder.queryFields((t) => ({
  instance: t.field({
    type: Instance,
    description: "This installation.",
    access: "anyone",
    resolve: (_, __, { services }) => services,
  }),
  viewer: t.field({
    type: Viewer,
    nullable: true,
    description: "You; null when not signed in.",
    access: "anyone",
    resolve: (_, __, { principal }) => principal?.user,
  }),
}));
