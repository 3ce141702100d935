import type { Subject } from "../core/services";
import { archiveDownload } from "./archive";
import "./mutations";
import "./project-types";

export const versions: Subject = {
  name: "versions",
  downloads: [archiveDownload],
  sweep: async ({ db }) => {
    await db.presence.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  },
};
