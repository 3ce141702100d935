import { hrefOf } from "../../../ui";

export function decisionHref(id: string): string {
  return hrefOf("/decision", { id });
}

/** A draft's review. Reading it does not change which line is edited. */
export function draftHref(projectId: string, draftId: string): string {
  return hrefOf("/project", { id: projectId, view: "drafts", open: draftId });
}

export function versionHref(projectId: string, revisionId: string): string {
  return hrefOf("/project", { id: projectId, view: "history", version: revisionId });
}

export function parameterSetHref(workspaceId: string, setId: string): string {
  return hrefOf("/", { workspace: workspaceId, view: "library", set: setId });
}
