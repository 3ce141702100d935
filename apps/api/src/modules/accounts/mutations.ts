import { accessTopic, SESSION_COOKIE } from "../../access/principal";
import { notFound } from "../../access/rules";
import { Refusal, requiredText } from "../../common/refusal";
import { auditAccount } from "../../core/audit-chain";
import { publish } from "../../database/bus";
import type { Row } from "../../database/client";
import { builder } from "../../graphql/builder";
import { asActor, principalOf } from "../../graphql/context";
import { idArgs } from "../../graphql/fields";
import { DONE, DonePayload, payload } from "../../graphql/payload";
import { requirePassword, userByPassword } from "./attempts";
import { hashPassword } from "./passwords";
import { requireSecondFactor } from "./second-factor";
import { cookieOptions, requirePasswordsAllowed } from "./sessions";
import { auditToken, createToken, TOKEN_DAYS } from "./tokens";
import { PermissionType, signInAs, ViewerPayload } from "./types";
import { normalEmail, setPassword, useReset, userOfReset } from "./users";

const CreateApiTokenInput = builder.inputType("CreateApiTokenInput", {
  description: "A new API token.",
  fields: (t) => ({
    name: t.string({ required: true, description: "What it is for." }),
    scopes: t.field({
      type: [PermissionType],
      description: "What it may do besides READ; by default, all that you may.",
    }),
    workspaceId: t.id({ description: "Limits it to one workspace." }),
    expiresInDays: t.int({ defaultValue: TOKEN_DAYS, description: "Its life; null for no end." }),
  }),
});

const CreateApiTokenPayload = payload<{ apiToken: Row<"ApiToken">; secret: string }>("CreateApiToken", (t) => ({
  apiToken: t.expose("apiToken", { type: "ApiToken", nullable: true, description: "The new token." }),
  secret: t.exposeString("secret", { nullable: true, description: "The token itself. It is shown only this once." }),
}));

const CODE = { description: "For an account with a second factor: its code, or a recovery code." };

builder.mutationFields((t) => ({
  signIn: t.field({
    type: ViewerPayload,
    description: "Signs in, by setting a cookie.",
    args: {
      email: t.arg.string({ required: true }),
      password: t.arg.string({ required: true }),
      code: t.arg.string(CODE),
    },
    access: "anyone",
    resolve: async (_, { email, password, code }, context) => {
      requirePasswordsAllowed(context.services);
      const user = await userByPassword(context, normalEmail(email), password);
      if (!user) throw new Refusal("WRONG_CREDENTIALS", "The email address or the password is wrong.");
      await requireSecondFactor(context, user, code);
      return signInAs(context, user);
    },
  }),

  signOut: t.field({
    type: DonePayload,
    description: "Ends this browser's sign-in.",
    access: "anyone",
    resolve: async (_, __, context) => {
      const { db, principal, response, services } = context;
      if (principal?.sessionId) {
        await db.session.deleteMany({ where: { id: principal.sessionId } });
        await publish(db, accessTopic(principal.user.id));
      }
      context.principal = null;
      response.clearCookie(SESSION_COOKIE, cookieOptions(services));
      return DONE;
    },
  }),

  changePassword: t.field({
    type: DonePayload,
    description: "Changes your password and signs you out everywhere else.",
    args: { currentPassword: t.arg.string({ required: true }), newPassword: t.arg.string({ required: true }) },
    access: "session",
    resolve: async (_, { currentPassword, newPassword }, context) => {
      const { user, sessionId } = principalOf(context);
      await requirePassword(context, "currentPassword", currentPassword);
      const hash = await hashPassword("newPassword", newPassword);
      await context.db.$transaction((tx) => setPassword(tx, asActor(user), user.id, hash, sessionId));
      return DONE;
    },
  }),

  resetPassword: t.field({
    type: ViewerPayload,
    description: "Sets a password with the token of a link from `meantime reset-password`, and signs in.",
    args: {
      token: t.arg.string({ required: true }),
      newPassword: t.arg.string({ required: true }),
      code: t.arg.string(CODE),
    },
    access: "anyone",
    resolve: async (_, { token, newPassword, code }, context) => {
      requirePasswordsAllowed(context.services);
      const holder = await userOfReset(context.db, token);
      const passwordHash = await hashPassword("newPassword", newPassword);
      await requireSecondFactor(context, holder, code);
      const user = await context.db.$transaction(async (tx) => {
        const found = await useReset(tx, token);
        await setPassword(tx, asActor(found), found.id, passwordHash);
        return { ...found, passwordHash };
      });
      return signInAs(context, user);
    },
  }),

  changeName: t.field({
    type: ViewerPayload,
    description: "Changes the name that others see.",
    args: { name: t.arg.string({ required: true }) },
    access: "session",
    resolve: (_, args, context) => {
      const { user } = principalOf(context);
      const name = requiredText("name", args.name);
      return context.db.$transaction(async (tx) => {
        const viewer = await tx.user.update({ where: { id: user.id }, data: { name } });
        const summary = `Changed their name from ${user.name} to ${name}`;
        await auditAccount(tx, user.id, asActor(user), { action: "user.renamed", subjectId: user.id, summary });
        return { viewer };
      });
    },
  }),

  createApiToken: t.field({
    type: CreateApiTokenPayload,
    description: "Creates an API token for you.",
    args: { input: t.arg({ type: CreateApiTokenInput, required: true }) },
    access: "session",
    resolve: (_, { input }, context) => {
      const { user } = principalOf(context);
      return context.db.$transaction((tx) => createToken(tx, asActor(user), user.id, input));
    },
  }),

  revokeApiToken: t.field({
    type: DonePayload,
    description: "Ends one of your API tokens at once.",
    args: idArgs,
    access: "session",
    resolve: (_, { id }, context) => {
      const { user } = principalOf(context);
      return context.db.$transaction(async (tx) => {
        const token = await tx.apiToken.findFirst({ where: { id, userId: user.id } });
        if (!token) throw notFound("Token");
        await tx.apiToken.deleteMany({ where: { id } });
        await auditToken(tx, asActor(user), token, "revoked");
        await publish(tx, accessTopic(user.id));
        return DONE;
      });
    },
  }),
}));
