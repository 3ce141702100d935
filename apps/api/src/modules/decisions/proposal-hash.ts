import { contentHash } from "@meantime/model";

export interface Proposal {
  id: string;
  title: string;
  rationale: string;
  optionId: string;
}

/** Everything that an approver agrees to. */
export function proposalHash({ id, title, rationale, optionId }: Proposal, runHash: string): string {
  return contentHash({ id, title, rationale, optionId, runHash });
}
