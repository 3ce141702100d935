import { Eye, GitBranch, GitMerge, GitPullRequestClosed } from "lucide-react";
import type { ReactNode } from "react";
import { ActionDialog, graphql } from "../../../api";
import { useProject } from "../../../project";
import { CreateDraft } from "../../../saving/use-save";
import { useStudy } from "../../../study";
import { Badge, Field, Input, Notice, TextArea, useNavigate } from "../../../ui";
import { useUnsent } from "../parts/hooks";
import type { Draft } from "./draft-query";

const EditDraft = graphql(`
  mutation EditDraft($id: ID!, $title: String, $description: String) {
    editDraft(id: $id, title: $title, description: $description) { error { message } }
  }
`);

const LOOKS = {
  OPEN: { label: "Open", tone: "neutral", icon: GitBranch },
  IN_REVIEW: { label: "In review", tone: "accent", icon: Eye },
  MERGED: { label: "Merged", tone: "good", icon: GitMerge },
  CLOSED: { label: "Closed", tone: "neutral", icon: GitPullRequestClosed },
} as const;

export function DraftBadge({ status }: Pick<Draft, "status">): ReactNode {
  const { label, ...look } = LOOKS[status];
  return <Badge {...look}>{label}</Badge>;
}

type Wording = Pick<Draft, "title" | "description">;

function WordingFields({ value, onValue }: { value: Wording; onValue(next: Wording): void }): ReactNode {
  return (
    <>
      <Field label="Title">
        <Input required value={value.title} onValue={(title) => onValue({ ...value, title })} />
      </Field>
      <Field label="Description" hint="Optional: why, for whoever reviews it.">
        <TextArea value={value.description} onValue={(description) => onValue({ ...value, description })} />
      </Field>
    </>
  );
}

/** `from` is a version of the main line; by default, the newest. */
export function NewDraftDialog({
  from,
  onClose,
}: {
  from?: { id: string; number: number };
  onClose(): void;
}): ReactNode {
  const project = useProject();
  const { changes, line } = useStudy();
  const navigate = useNavigate();
  const [form, setForm] = useUnsent<Wording>(`draft:${project.id}`, { title: "", description: "" });
  const base = from ?? project.head;
  return (
    <ActionDialog
      title="New draft"
      label="Create draft"
      mutation={CreateDraft}
      variables={{ projectId: project.id, baseRevisionId: base.id, ...form }}
      onDone={({ draft }) => {
        setForm(undefined);
        navigate(project.href("drafts", { draft: draft?.id, open: draft?.id }));
      }}
      onClose={onClose}
    >
      <p className="muted">
        It starts from version {base.number}. The main line stays as it is until the draft is merged.
      </p>
      <WordingFields value={form} onValue={setForm} />
      {changes.length > 0 && !line.draftId && (
        <Notice>
          Your unsaved changes stay on the main line. To take them along, choose Save, then “Start a draft”.
        </Notice>
      )}
    </ActionDialog>
  );
}

export function EditDraftDialog({
  draft: { id, title, description },
  onClose,
}: {
  draft: Draft;
  onClose(): void;
}): ReactNode {
  const [form, setForm] = useUnsent(`draft:${id}`, { title, description });
  return (
    <ActionDialog
      title="Title and description"
      label="Update"
      mutation={EditDraft}
      variables={{ id, ...form }}
      onDone={() => setForm(undefined)}
      onClose={onClose}
    >
      <WordingFields value={form} onValue={setForm} />
    </ActionDialog>
  );
}
