import { Ellipsis, Eye, GitMerge, GitPullRequestClosed, PencilLine, RefreshCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionDialog, graphql, useAction } from "../../../api";
import { useProject } from "../../../project";
import { Changes } from "../../../saving/change-list";
import { type Refusal, RefusalFields } from "../../../saving/conflicts";
import { useViewer } from "../../../shell";
import { useStudy } from "../../../study";
import { Button, Checkbox, Field, Input, Menu, Notice, plural, setParams, toast, useOpen } from "../../../ui";
import { ChangesBetween } from "../parts/changes-between";
import { MergeDialog } from "../parts/merge-dialog";
import { useMembers } from "../parts/people";
import { EditDraftDialog } from "./draft-parts";
import type { Draft } from "./draft-query";

const RequestReview = graphql(`
  mutation RequestDraftReview($id: ID!, $reviewerIds: [ID!]) {
    requestDraftReview(id: $id, reviewerIds: $reviewerIds, settings: { explain: true }) { error { message } }
  }
`);
const Merge = graphql(
  `mutation MergeDraft($id: ID!, $headRevisionId: ID, $message: String, $resolutions: [ResolutionInput!], $resolvedAgainstRevisionId: ID) {
    mergeDraft(id: $id, headRevisionId: $headRevisionId, message: $message, resolutions: $resolutions, resolvedAgainstRevisionId: $resolvedAgainstRevisionId) {
      error { ...RefusalFields }
    }
  }`,
  [RefusalFields],
);
const Sync = graphql(
  `mutation SyncDraft($id: ID!, $resolutions: [ResolutionInput!], $resolvedAgainstRevisionId: ID) {
    syncDraft(id: $id, resolutions: $resolutions, resolvedAgainstRevisionId: $resolvedAgainstRevisionId) { error { ...RefusalFields } }
  }`,
  [RefusalFields],
);
const Close = graphql(
  `mutation CloseDraft($id: ID!, $closed: Boolean!) { closeDraft(id: $id, closed: $closed) { error { message } } }`,
);

const SIDES = { MINE: "The draft’s", THEIRS: "The main line’s" };

interface StepProps {
  draft: Draft;
  onClose(): void;
}

function knownConflicts({ mergeCheck }: Draft): Refusal | undefined {
  if (!mergeCheck?.conflicts.length) return undefined;
  const message = "The draft and the main line changed the same thing. Choose which value to keep.";
  return { ...mergeCheck, code: "CONFLICT", message, headRevisionId: mergeCheck.mainRevisionId };
}

function RequestReviewDialog({ draft, onClose }: StepProps): ReactNode {
  const viewer = useViewer();
  const others = useMembers().filter(({ role, user }) => role !== "VIEWER" && user.id !== viewer.id);
  const { rules } = useProject();
  const [chosen, setReviewerIds] = useState<string[]>();
  // Where nothing can be merged without an approval, those who can give one are told unless one says otherwise.
  const approvers = others.filter(({ role }) => role !== "EDITOR").map(({ user }) => user.id);
  const reviewerIds = chosen ?? (rules.protectedMain ? approvers : []);
  return (
    <ActionDialog
      title="Ask for a review"
      mutation={RequestReview}
      variables={{ id: draft.id, reviewerIds }}
      onClose={onClose}
    >
      <p>The study is solved before and after the draft, and again whenever the draft changes.</p>
      {others.length > 0 && <strong>Whom to tell</strong>}
      <div className="stack-tight">
        {others.map(({ user: { id, name, email } }) => (
          <Checkbox
            key={id}
            label={
              <>
                {name} <span className="muted">{email}</span>
              </>
            }
            checked={reviewerIds.includes(id)}
            onValue={(on) => setReviewerIds(on ? [...reviewerIds, id] : reviewerIds.filter((other) => other !== id))}
          />
        ))}
      </div>
    </ActionDialog>
  );
}

function MergeDraftDialog({ draft, onClose }: StepProps): ReactNode {
  // As it was when the dialog opened: if it moves on, the server refuses to merge what was not seen.
  const [{ id, head, changes, title }] = useState(draft);
  const [message, setMessage] = useState("");
  const { line, changes: unsaved } = useStudy();
  const action = useAction(Merge);
  const leftOut = line.draftId === id ? unsaved.length : 0;
  return (
    <MergeDialog
      title="Merge into the main line"
      labels={SIDES}
      known={knownConflicts(draft)}
      state={action}
      attempt={(resolved) => action.run({ id, headRevisionId: head.id, message: message.trim() || title, ...resolved })}
      onDone={() => {
        if (line.draftId === id && leftOut === 0) setParams({ draft: undefined });
        toast("The draft was merged.");
      }}
      onClose={onClose}
    >
      <Changes changes={changes} first={8} />
      {leftOut > 0 && <Notice tone="warning">This leaves out your {plural(leftOut, "unsaved change")}.</Notice>}
      <Field label="Message">
        <Input value={message} onValue={setMessage} placeholder={title} />
      </Field>
    </MergeDialog>
  );
}

function SyncDialog({ draft, onClose }: StepProps): ReactNode {
  const { head } = useProject();
  const action = useAction(Sync);
  return (
    <MergeDialog
      title="Update the draft"
      labels={SIDES}
      known={knownConflicts(draft)}
      state={action}
      attempt={(resolved) => action.run({ id: draft.id, ...resolved })}
      onClose={onClose}
    >
      <p>This brings in what has changed on the main line since version {draft.base.number}:</p>
      <ChangesBetween fromId={draft.base.id} toId={head.id} />
    </MergeDialog>
  );
}

/** What an editor can do with a draft that is not yet merged. */
export function DraftActions({ draft }: { draft: Draft }): ReactNode {
  const { id, status, behind, changes } = draft;
  const [open, show, onClose] = useOpen<"review" | "merge" | "sync" | "edit" | "close">();
  const closed = status === "CLOSED";
  // On a protected main line, a reviewer must see how a conflict was settled.
  const mustUpdate = useProject().rules.protectedMain && knownConflicts(draft) !== undefined;
  const step = { draft, onClose };
  return (
    <>
      {closed && <Button onClick={() => show("close")}>Reopen</Button>}
      {!closed && behind && (
        <Button icon={RefreshCw} onClick={() => show("sync")}>
          Update
        </Button>
      )}
      {status === "OPEN" && (
        <Button variant="primary" icon={Eye} disabled={changes.length === 0} onClick={() => show("review")}>
          Ask for a review
        </Button>
      )}
      {!closed && (
        <>
          <Button
            variant={status === "IN_REVIEW" ? "primary" : undefined}
            icon={GitMerge}
            disabled={changes.length === 0 || draft.cannotMerge !== null || mustUpdate}
            onClick={() => show("merge")}
          >
            Merge
          </Button>
          <Menu
            label="More for this draft"
            icon={Ellipsis}
            items={[
              { label: "Title and description", icon: PencilLine, onSelect: () => show("edit") },
              {
                label: "Ask for a review again",
                icon: Eye,
                disabled: status === "OPEN",
                onSelect: () => show("review"),
              },
              { label: "Close without merging", icon: GitPullRequestClosed, onSelect: () => show("close") },
            ]}
          />
        </>
      )}
      {open === "review" && <RequestReviewDialog {...step} />}
      {open === "merge" && <MergeDraftDialog {...step} />}
      {open === "sync" && <SyncDialog {...step} />}
      {open === "edit" && <EditDraftDialog {...step} />}
      {open === "close" && (
        <ActionDialog
          title={closed ? "Reopen the draft" : "Close the draft"}
          mutation={Close}
          variables={{ id, closed: !closed }}
          onClose={onClose}
        >
          <p>{closed ? "It can then be edited and merged again." : "Its changes are kept, and it can be reopened."}</p>
        </ActionDialog>
      )}
    </>
  );
}
