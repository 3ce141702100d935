import type { Subject } from "../../core/services";
import "./mutations";
import { singleSignOnRoutes } from "./single-sign-on";

export const accounts: Subject = {
  name: "accounts",
  routes: singleSignOnRoutes,
  sweep: async ({ db }) => {
    const where = { expiresAt: { lt: new Date() } };
    await db.session.deleteMany({ where });
    await db.signInAttempt.deleteMany({ where });
  },
};
