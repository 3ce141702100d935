import { MEMBERS, type Sample, type Samples } from "../../../testing/access";

const exported: Sample = { who: MEMBERS, args: ({ workspaceId }) => ({ id: workspaceId }) };

export const samples: Samples = {
  "workspaces/:id/audit-log.jsonl": exported,
  "workspaces/:id/audit-log.csv": exported,
};
