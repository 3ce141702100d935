import { Check, MessageSquareWarning } from "lucide-react";
import { type ReactNode, useState } from "react";
import { graphql, succeeded, useAction } from "../../../api";
import { Button, Field, Notice, Section, TextArea } from "../../../ui";
import { Concerns, GivenReview } from "../parts/given-review";
import { useMay, useUnsent } from "../parts/hooks";
import type { Draft } from "./draft-query";

const Review = graphql(`
  mutation ReviewDraft($id: ID!, $headRevisionId: ID!, $verdict: DraftVerdict!, $reason: String) {
    reviewDraft(id: $id, headRevisionId: $headRevisionId, verdict: $verdict, reason: $reason) { error { message } }
  }
`);

const OUTCOMES = {
  APPROVE: { label: "approved", tone: "good", icon: Check },
  REQUEST_CHANGES: { label: "requested changes", tone: "warning", icon: MessageSquareWarning },
} as const;

function ReviewForm({ draft: { id, head, concerns, cannotApprove } }: { draft: Draft }): ReactNode {
  const [reason, setReason] = useUnsent(`review:${id}`, "");
  // The page follows the draft live, and an approval must never bind to a save that the approver has not read.
  const [read, setRead] = useState(head.id);
  const { run, busy, error } = useAction(Review);
  const answer = async (verdict: keyof typeof OUTCOMES): Promise<void> => {
    if (succeeded(await run({ id, headRevisionId: read, verdict, reason }))) setReason(undefined);
  };
  const unread = read !== head.id;
  return (
    <>
      <Concerns lead="Approving this needs a written reason." concerns={concerns} />
      {unread && (
        <Notice tone="warning">
          <div className="row spread">
            The draft changed while you had it open. Read it again before you answer.
            <Button small onClick={() => setRead(head.id)}>
              I have read it
            </Button>
          </div>
        </Notice>
      )}
      <Field label="Reason" hint={concerns.length > 0 ? "It is kept with your answer." : "Optional if you approve."}>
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
      </div>
    </>
  );
}

export function DraftReviews({ draft }: { draft: Draft }): ReactNode {
  const { status, reviews, cannotApprove, canObject } = draft;
  const mayApprove = useMay("APPROVE");
  const inReview = status === "IN_REVIEW";
  if (!inReview && reviews.length === 0) return null;
  return (
    <Section
      title="Reviews"
      help="An approval is of the draft as it stands: any later save voids it. Nobody approves what they wrote."
      boxed
    >
      {reviews.length === 0 ? (
        <p className="muted">Nobody has reviewed it yet.</p>
      ) : (
        <ul className="plain-list divided">
          {reviews.map((review) => (
            <GivenReview
              key={review.id}
              review={review}
              outcome={OUTCOMES[review.verdict]}
              lapsed={review.outdated && "the draft has changed since"}
            />
          ))}
        </ul>
      )}
      {inReview && mayApprove && cannotApprove && <p className="muted">{cannotApprove}</p>}
      {mayApprove && canObject && <ReviewForm draft={draft} />}
    </Section>
  );
}
