import { builder } from "../../graphql/builder";
import { asActor, principalOf } from "../../graphql/context";
import { DONE, DonePayload, payload } from "../../graphql/payload";
import { requirePassword } from "./attempts";
import { activateSecondFactor, offerSecondFactor, removeSecondFactor, requireSecondFactor } from "./second-factor";
import { Viewer } from "./types";

const OfferPayload = payload<{ secret: string; uri: string }>("SecondFactorOffer", (t) => ({
  secret: t.exposeString("secret", { nullable: true, description: "In base 32, to type into an authenticator app." }),
  uri: t.exposeString("uri", { nullable: true, description: "The same as an otpauth address, for a QR code." }),
}));

const RecoveryPayload = payload<{ recoveryCodes: string[] }>("RecoveryCodes", (t) => ({
  recoveryCodes: t.exposeStringList("recoveryCodes", {
    nullable: true,
    description: "Each works once in place of a code. They are shown only this once.",
  }),
}));

builder.objectField(Viewer, "hasSecondFactor", (t) =>
  t.boolean({
    description: "Whether signing in with your password also needs a code.",
    resolve: async ({ id }, _, { db }) => (await db.secondFactor.count({ where: { userId: id, active: true } })) > 0,
  }),
);

builder.mutationFields((t) => ({
  startSecondFactor: t.field({
    type: OfferPayload,
    description: "Makes a secret for an authenticator app. It takes effect with `activateSecondFactor`.",
    args: { password: t.arg.string({ required: true }) },
    access: "session",
    resolve: async (_, { password }, context) => {
      await requirePassword(context, "password", password);
      return offerSecondFactor(context.services, principalOf(context).user);
    },
  }),

  activateSecondFactor: t.field({
    type: RecoveryPayload,
    description: "Turns the second factor on with its first code, and signs you out everywhere else.",
    args: { code: t.arg.string({ required: true }) },
    access: "session",
    resolve: async (_, { code }, context) => ({ recoveryCodes: await activateSecondFactor(context, code) }),
  }),

  removeSecondFactor: t.field({
    type: DonePayload,
    description: "Turns your second factor off, with one of its codes or a recovery code.",
    args: { code: t.arg.string({ required: true }) },
    access: "session",
    resolve: async (_, { code }, context) => {
      const { user } = principalOf(context);
      await requireSecondFactor(context, user, code);
      await context.db.$transaction((tx) => removeSecondFactor(tx, asActor(user), user));
      return DONE;
    },
  }),
}));
