import { OWNERS, type Samples } from "../../../testing/access";

export const samples: Samples = {
  setGroupRole: { who: OWNERS, args: ({ workspaceId }) => ({ workspaceId, group: "Engineers", role: "EDITOR" }) },
};
