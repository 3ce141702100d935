import type { Subject } from "../../core/services";
import "./confirmation";
import "./mutations";
import "./second-factor-mutations";

export const accounts: Subject = {
  name: "accounts",
  sealed: async (db) => {
    const factors = await db.secondFactor.findMany({ where: { active: true } });
    return factors.map(({ userId, sealedSecret }) => ({
      kind: "second factor",
      destination: userId,
      text: sealedSecret,
    }));
  },
  sweep: async ({ db }) => {
    const where = { expiresAt: { lt: new Date() } };
    await db.session.deleteMany({ where });
    await db.signInAttempt.deleteMany({ where });
  },
};
