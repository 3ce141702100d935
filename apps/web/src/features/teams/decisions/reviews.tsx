import { Check, MessageSquareWarning, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionDialog, graphql, succeeded, useAction } from "../../../api";
import { Button, Field, Notice, Section, TextArea } from "../../../ui";
import { Concerns, GivenReview } from "../parts/given-review";
import { useMay, useUnsent } from "../parts/hooks";
import type { Decision } from "./decision-query";
import { STATUSES, UNDECIDED } from "./status";

const Review = graphql(
  `mutation Review($input: ReviewDecisionInput!) { reviewDecision(input: $input) { error { message } } }`,
);

type Given = Decision["reviews"][number];

const OUTCOMES = {
  APPROVE: { ...STATUSES.APPROVED, label: "approved" },
  REQUEST_CHANGES: { ...STATUSES.CHANGES_REQUESTED, label: "requested changes" },
  REJECT: { ...STATUSES.REJECTED, label: "rejected" },
};

function ReviewForm({ decision }: { decision: Decision }): ReactNode {
  const { id, proposalHash, concerns, cannotApprove } = decision;
  const [reason, setReason] = useUnsent(`review:${id}`, "");
  // The page follows a revision live, and an approval must never bind to words that the approver has not read.
  const [read, setRead] = useState(proposalHash);
  const [rejecting, setRejecting] = useState(false);
  const [missing, setMissing] = useState<string>();
  const { run, busy, error } = useAction(Review);
  const answer = async (verdict: Given["verdict"]): Promise<void> => {
    const unexplained = reason.trim() === "" && (verdict !== "APPROVE" || concerns.length > 0);
    const need =
      verdict === "APPROVE" ? "Say why you approve it all the same." : "Say what is wrong with the proposal.";
    setMissing(unexplained ? need : undefined);
    if (unexplained) return;
    if (verdict === "REJECT") setRejecting(true);
    else if (succeeded(await run({ input: { id, proposalHash: read, verdict, reason } }))) setReason(undefined);
  };
  const unread = read !== proposalHash;
  return (
    <>
      {unread && (
        <Notice tone="warning">
          <div className="row spread">
            The proposal was revised while you had it open. Read it again before you answer.
            <Button small onClick={() => setRead(proposalHash)}>
              I have read it
            </Button>
          </div>
        </Notice>
      )}
      <Field
        label="Reason"
        hint={concerns.length > 0 ? "It is kept with your answer." : "Optional if you approve."}
        error={reason.trim() === "" && missing}
      >
        <TextArea value={reason} onValue={setReason} />
      </Field>
      {error && <Notice tone="danger">{error}</Notice>}
      <div className="row">
        {!cannotApprove && (
          <Button variant="primary" icon={Check} disabled={busy || unread} onClick={() => answer("APPROVE")}>
            Approve
          </Button>
        )}
        <Button icon={MessageSquareWarning} disabled={busy || unread} onClick={() => answer("REQUEST_CHANGES")}>
          Request changes
        </Button>
        <Button variant="danger" icon={X} disabled={busy || unread} onClick={() => answer("REJECT")}>
          Reject
        </Button>
      </div>
      {rejecting && (
        <ActionDialog
          title="Reject the proposal"
          danger
          mutation={Review}
          variables={{ input: { id, proposalHash: read, verdict: "REJECT", reason } }}
          onDone={() => setReason(undefined)}
          onClose={() => setRejecting(false)}
        >
          <p>A rejection is final. If the proposal could be mended, request changes instead.</p>
        </ActionDialog>
      )}
    </>
  );
}

/** The reviews so far, what speaks against approving, and the reader's own answer. */
export function Reviews({ decision }: { decision: Decision }): ReactNode {
  const { status, reviews, concerns, cannotApprove, approvals, requiredApprovals } = decision;
  const inReview = status === "IN_REVIEW";
  const mayAnswer = useMay("APPROVE") && decision.canObject;
  return (
    <Section
      title="Reviews"
      help="An approval binds to the hashes of the proposal and its run. A change to either voids it, and nobody approves what they wrote."
      actions={
        <span className="muted">
          {approvals} of {requiredApprovals} {requiredApprovals === 1 ? "approval" : "approvals"}
        </span>
      }
      boxed
    >
      {reviews.length > 0 && (
        <ul className="plain-list divided">
          {reviews.map((review) => (
            <GivenReview
              key={review.id}
              review={review}
              outcome={OUTCOMES[review.verdict]}
              lapsed={review.voided && "void: the proposal was since changed or submitted again"}
            >
              {review.verdict === "APPROVE" && review.concerns.length > 0 && (
                <p className="muted small">Knowing: {review.concerns.join(" ")}</p>
              )}
            </GivenReview>
          ))}
        </ul>
      )}
      {UNDECIDED.includes(status) && <Concerns lead="Approving this needs a written reason." concerns={concerns} />}
      {decision.implementationReason && (
        <p className="prose">Implemented with this reason: {decision.implementationReason}</p>
      )}
      {inReview && cannotApprove && <p className="muted">{cannotApprove}</p>}
      {!inReview && reviews.length === 0 && <p className="muted">It can be reviewed once it is submitted.</p>}
      {mayAnswer && <ReviewForm decision={decision} />}
    </Section>
  );
}
