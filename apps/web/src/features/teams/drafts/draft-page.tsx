import { PencilLine } from "lucide-react";
import type { ReactNode } from "react";
import { Loaded, useData } from "../../../api";
import { useProject } from "../../../project";
import { MistakeList } from "../../../project/mistakes";
import { Changes } from "../../../saving/change-list";
import { isOpenDraft } from "../../../saving/use-line";
import { NotFound } from "../../../shell";
import { useStudy } from "../../../study";
import { Disclosure, Link, LinkButton, Notice, Page, plural, Section, Time } from "../../../ui";
import { CommentMark } from "../comments/comment-mark";
import { Discussion } from "../comments/discussion";
import { useSeen } from "../inbox/use-seen";
import { useMay } from "../parts/hooks";
import { versionHref } from "../parts/links";
import { DraftActions } from "./draft-actions";
import { DraftBadge } from "./draft-parts";
import { type Draft, DraftQuery } from "./draft-query";
import { DraftReviews } from "./draft-reviews";
import styles from "./drafts.module.css";
import { DraftEffect } from "./effect";

/** How the draft stands to the main line. */
function Standing({ draft: { status, base, behind, mergeCheck, mergedRevision } }: { draft: Draft }): ReactNode {
  const { id, head, rules } = useProject();
  if (mergedRevision)
    return (
      <Notice tone="good">
        Merged into the main line as{" "}
        <Link href={versionHref(id, mergedRevision.id)}>version {mergedRevision.number}</Link>.
      </Notice>
    );
  if (!mergeCheck || !isOpenDraft(status)) return null;
  const { conflicts, mistakes } = mergeCheck;
  if (mistakes.length > 0)
    return (
      <Notice tone="danger">
        Together with what has changed on the main line, this draft would make the study invalid.
        <MistakeList mistakes={mistakes} />
      </Notice>
    );
  if (!behind) return null;
  return (
    <Notice tone={conflicts.length > 0 ? "warning" : "neutral"}>
      The main line has moved on from version {base.number} to {head.number}. The effect below leaves that out until the
      draft is updated.{" "}
      {conflicts.length > 0
        ? `${rules.protectedMain ? "Updating" : "Merging"} will ask about ${plural(conflicts.length, "conflict")}:`
        : "Nothing conflicts."}
      {conflicts.length > 0 && (
        <ul>
          {conflicts.slice(0, 10).map(({ path, label }) => (
            <li key={path}>{label}</li>
          ))}
        </ul>
      )}
    </Notice>
  );
}

function DraftView({ draft }: { draft: Draft }): ReactNode {
  const { id, number, status, changes, effect, revisions } = draft;
  const { href } = useProject();
  const { line, changes: unsaved } = useStudy();
  const mayEdit = useMay("EDIT");
  useSeen(id);
  const editable = mayEdit && isOpenDraft(status);
  const description = (
    <>
      <DraftBadge status={status} /> Draft {number}, started by {draft.author.name} <Time value={draft.createdAt} />. It
      builds on version {draft.base.number}.
    </>
  );
  const enter = (
    <LinkButton small icon={editable ? PencilLine : undefined} href={href("items", { draft: id })}>
      {editable ? "Edit in this draft" : "See its model"}
    </LinkButton>
  );
  return (
    <Page
      title={draft.title}
      description={description}
      actions={mayEdit && status !== "MERGED" && <DraftActions draft={draft} />}
    >
      {draft.description && <p className="prose">{draft.description}</p>}
      <Standing draft={draft} />
      {draft.cannotMerge && isOpenDraft(status) && <Notice>{draft.cannotMerge}</Notice>}
      {line.draftId === id && unsaved.length > 0 && (
        <Notice tone="warning">This page leaves out your {plural(unsaved.length, "unsaved change")}.</Notice>
      )}
      <div className={styles.sideBySide}>
        <Section title="What it changes" actions={enter} boxed>
          {changes.length === 0 && editable ? (
            <p className="muted">Nothing yet. While the top bar says “Draft {number}”, what you save goes here.</p>
          ) : (
            <Changes changes={changes} extra={({ path }) => <CommentMark path={path} draftId={id} />} />
          )}
          {revisions.totalCount > 0 && (
            <Disclosure title={plural(revisions.totalCount, "save")}>
              <ul className="plain-list divided">
                {revisions.nodes.map((save) => (
                  <li key={save.id}>
                    {save.message}
                    <div className="muted small">
                      {save.author.name}, <Time value={save.createdAt} />
                    </div>
                  </li>
                ))}
              </ul>
            </Disclosure>
          )}
        </Section>
        <Section title="Effect on the results" boxed>
          {effect ? (
            <DraftEffect effect={effect} />
          ) : (
            <p className="muted">
              {isOpenDraft(status)
                ? "Once a review is asked for, every analysis is shown here before and after the change."
                : "It was not worked out for this draft."}
            </p>
          )}
        </Section>
      </div>
      <DraftReviews draft={draft} />
      <Discussion about={{ draftId: id }} />
    </Page>
  );
}

export function DraftPage({ id }: { id: string }): ReactNode {
  const project = useProject();
  return (
    <Loaded result={useData(DraftQuery, { id }, { refreshOn: ["DRAFT", "REVISION", "RUN", "PROJECT"] })}>
      {({ draft }) => (draft?.project.id === project.id ? <DraftView draft={draft} /> : <NotFound what="draft" />)}
    </Loaded>
  );
}
