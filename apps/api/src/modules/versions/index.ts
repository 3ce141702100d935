import type { Subject } from "../../core/services";
import "./mutations";
import "./project-types";
import "./settings";

export const versions: Subject = {
  name: "versions",
  sweep: async ({ db }) => {
    await db.presence.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  },
};
