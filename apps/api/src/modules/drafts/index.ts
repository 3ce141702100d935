import type { Subject } from "../../core/services";
import { MAIN } from "../versions/study";
import { refreshEffect } from "./drafts";
import "./mutations";
import "./reviews";
import "./types";

export const drafts: Subject = {
  name: "drafts",
  listeners: {
    revisionSaved: async (change, { revision }) => {
      if (revision.branch !== MAIN) await refreshEffect(change, revision.branch);
    },
  },
};
