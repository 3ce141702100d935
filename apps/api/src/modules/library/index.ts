import type { Subject } from "../../core/services";
import { recordPin } from "./library";
import "./types";

export const library: Subject = {
  name: "library",
  listeners: {
    draftMerged: async (change, { project, draft }) => {
      for (const versionId of draft.pinnedVersionIds) await recordPin(change, project, versionId);
    },
  },
};
