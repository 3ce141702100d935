/** Confirmed addresses: the proof that an account's address belongs to whoever uses the account. */
import { Refusal } from "../../common/refusal";
import { DAY_MS, fromNow, MINUTE_MS, newSecret, sha256 } from "../../common/secrets";
import { auditAccount } from "../../core/audit-chain";
import { sendMail } from "../../core/mail";
import type { Actor, Services } from "../../core/services";
import type { Row, Transaction } from "../../database/client";
import { builder } from "../../graphql/builder";
import { asActor, principalOf } from "../../graphql/context";
import { DONE, DonePayload } from "../../graphql/payload";
import { ViewerPayload } from "./types";

type User = Row<"User">;

const LINK_DAYS = 7;

/** `how` ends the audit entry's sentence. */
export async function markConfirmed(tx: Transaction, actor: Actor, user: User, how: string): Promise<User> {
  if (user.emailConfirmedAt) return user;
  const summary = `Confirmed the address ${user.email} ${how}`;
  await auditAccount(tx, user.id, actor, { action: "user.confirmed", subjectId: user.id, summary });
  await tx.addressConfirmation.deleteMany({ where: { userId: user.id } });
  return tx.user.update({ where: { id: user.id }, data: { emailConfirmedAt: new Date() } });
}

/** Says whether the mail server took the message. */
export async function mailConfirmation(services: Services, { id: userId, email }: User): Promise<boolean> {
  if (!services.settings.SMTP_URL) return false;
  const { secret, secretHash } = newSecret();
  const link = { secretHash, createdAt: new Date() };
  await services.db.addressConfirmation.upsert({ where: { userId }, create: { userId, ...link }, update: link });
  const url = `${services.origin}/confirm?token=${secret}`;
  const text = `Open this link within ${LINK_DAYS} days, and sign in, to confirm that ${email} is your address.\n\n${url}\n\nIf you have no account on that server, tell its administrator.\n`;
  return sendMail(services, { to: email, subject: "Confirm your address for Meantime", text });
}

builder.mutationFields((t) => ({
  sendConfirmation: t.field({
    type: DonePayload,
    description: "Mails you a link that confirms your address.",
    access: "session",
    resolve: async (_, __, context) => {
      const { user } = principalOf(context);
      if (user.emailConfirmedAt) throw new Refusal("WRONG_STATE", "Your address is already confirmed.");
      const recent = { userId: user.id, createdAt: { gt: fromNow(-MINUTE_MS) } };
      if (await context.db.addressConfirmation.findFirst({ where: recent })) {
        throw new Refusal("RATE_LIMITED", "A link was made less than a minute ago. Wait for it, or try again then.");
      }
      if (await mailConfirmation(context.services, user)) return DONE;
      throw new Refusal("WRONG_STATE", "This server cannot send mail. Ask its administrator to confirm your address.");
    },
  }),

  confirmAddress: t.field({
    type: ViewerPayload,
    description: "Confirms your address with the token of a mailed link.",
    args: { token: t.arg.string({ required: true }) },
    // Otherwise the address's true owner, by a careless click, would vouch for a stranger who had signed up with it.
    access: "session",
    resolve: (_, { token }, context) =>
      context.db.$transaction(async (tx) => {
        const { user } = principalOf(context);
        const where = { userId: user.id, secretHash: sha256(token), createdAt: { gt: fromNow(-LINK_DAYS * DAY_MS) } };
        if (!user.emailConfirmedAt && !(await tx.addressConfirmation.findFirst({ where }))) {
          throw new Refusal(
            "WRONG_CREDENTIALS",
            "This link has expired, or is for another account. Ask for a new one.",
          );
        }
        return { viewer: await markConfirmed(tx, asActor(user), user, "by a mailed link") };
      }),
  }),
}));
