import { writeStudy } from "@meantime/model";
import { Download, GitBranch, RotateCcw, Tag, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionDialog, graphql, useAction, useData } from "../../../api";
import { useProject } from "../../../project";
import { RefusalFields } from "../../../saving/conflicts";
import { fetchRevision } from "../../../study/kept-copy";
import { Button, download, Field, Input, Select, setParams, toast, useOpen } from "../../../ui";
import { NewDraftDialog } from "../drafts/draft-parts";
import { ChangesBetween } from "../parts/changes-between";
import { useMay } from "../parts/hooks";
import { MergeDialog } from "../parts/merge-dialog";
import { useTargetLine } from "../parts/use-target-line";
import { type Entry, TagsQuery, titleOf } from "./history-query";

const RestoreStudy = graphql(
  `mutation RestoreRevision($id: ID!, $baseRevisionId: ID!, $draftId: ID, $message: String, $resolutions: [ResolutionInput!], $resolvedAgainstRevisionId: ID) {
    restored: restoreRevision(id: $id, baseRevisionId: $baseRevisionId, draftId: $draftId, message: $message, resolutions: $resolutions, resolvedAgainstRevisionId: $resolvedAgainstRevisionId) {
      error { ...RefusalFields }
    }
  }`,
  [RefusalFields],
);
const RestoreDocument = graphql(
  `mutation RestoreVersion($id: ID!, $baseRevisionId: ID!, $draftId: ID, $message: String, $resolutions: [ResolutionInput!], $resolvedAgainstRevisionId: ID) {
    restored: restoreVersion(id: $id, baseRevisionId: $baseRevisionId, draftId: $draftId, message: $message, resolutions: $resolutions, resolvedAgainstRevisionId: $resolvedAgainstRevisionId) {
      error { ...RefusalFields }
    }
  }`,
  [RefusalFields],
);
const CreateTag = graphql(
  `mutation CreateTag($revisionId: ID!, $name: String!) { createTag(revisionId: $revisionId, name: $name) { error { message } } }`,
);
const DeleteTag = graphql(`mutation DeleteTag($id: ID!) { deleteTag(id: $id) { error { message } } }`);

interface StepProps {
  entry: Entry;
  onClose(): void;
}

function RestoreDialog({ entry, onClose }: StepProps): ReactNode {
  const { save, document } = entry;
  // What is saved while the dialog is open is merged with the restoration, and not undone unseen.
  const [baseRevisionId] = useState(useProject().head.id);
  const [message, setMessage] = useState("");
  const action = useAction(document ? RestoreDocument : RestoreStudy);
  const target = useTargetLine();
  const title = `Restore ${titleOf(entry).toLowerCase()}`;
  return (
    <MergeDialog
      title={title}
      labels={{ MINE: "The restored value", THEIRS: "Saved meanwhile" }}
      state={{ ...action, error: target.error ?? action.error }}
      attempt={async (resolved) => {
        const line = await target.open(title, baseRevisionId);
        return (
          line &&
          action.run({
            id: (document ?? save).id,
            baseRevisionId,
            message: message.trim() || title,
            ...line,
            ...resolved,
          })
        );
      }}
      onDone={() => {
        setParams({ version: undefined, after: undefined });
        target.finish(`${titleOf(entry)} was restored.`);
      }}
      onClose={onClose}
    >
      <p>This saves a new version {target.where}, with these changes:</p>
      <ChangesBetween fromId={baseRevisionId} toId={save.id} kind={document?.kind} />
      <Field label="Message">
        <Input value={message} onValue={setMessage} placeholder={title} />
      </Field>
    </MergeDialog>
  );
}

function TagDialog({ entry: { save }, onClose }: StepProps): ReactNode {
  const [name, setName] = useState("");
  return (
    <ActionDialog
      title={`Tag version ${save.number}`}
      label="Add tag"
      mutation={CreateTag}
      variables={{ revisionId: save.id, name }}
      onClose={onClose}
    >
      <Field label="Name" hint="Such as “As built” or “Design review 2”.">
        <Input required value={name} onValue={setName} />
      </Field>
    </ActionDialog>
  );
}

/** What a version changed, or how it differs from another, and what can be done with it. */
export function VersionDetail({
  entry,
  others,
  newest,
}: {
  entry: Entry;
  others: Entry[];
  newest: boolean;
}): ReactNode {
  const { save, document } = entry;
  const project = useProject();
  const mayEdit = useMay("EDIT") && !save.draft;
  const [fromId, setFromId] = useState("");
  const [open, show, onClose] = useOpen<"restore" | "tag" | "draft" | { id: string; name: string }>();
  const tags = useData(TagsQuery, { id: project.id }).data?.project?.tags ?? [];
  const origins = new Map([
    ...others.map((other) => [other.save.id, titleOf(other)] as const),
    ...tags.map(({ name, revision }) => [revision.id, `Version ${revision.number}, “${name}”`] as const),
  ]);
  origins.delete(save.id);
  const choices = [["", "the version before"], ...origins].map(([value, label]) => ({ value, label }));
  const saveFile = (): void => {
    fetchRevision(save.id).then(
      ({ study }) => download(`${project.name} version ${save.number}.yaml`, writeStudy(study), "application/yaml"),
      (error: Error) => toast(error.message),
    );
  };
  return (
    <>
      {origins.size > 0 && (
        <div className="row">
          <span className="muted">Changes from</span>
          <Select aria-label="Changes from" choices={choices} value={fromId} onValue={setFromId} />
        </div>
      )}
      <ChangesBetween fromId={fromId || undefined} toId={save.id} kind={document?.kind} />
      <div className="row">
        {mayEdit && !newest && (
          <Button small icon={RotateCcw} onClick={() => show("restore")}>
            Restore
          </Button>
        )}
        {mayEdit && (
          <>
            <Button small icon={Tag} onClick={() => show("tag")}>
              Add a tag
            </Button>
            {!project.rules.fixedTags &&
              save.tags.map((tag) => (
                <Button key={tag.id} small icon={X} onClick={() => show(tag)}>
                  <span className="truncate">Remove “{tag.name}”</span>
                </Button>
              ))}
            <Button small icon={GitBranch} onClick={() => show("draft")}>
              Start a draft from here
            </Button>
          </>
        )}
        <Button small icon={Download} onClick={saveFile}>
          Study file
        </Button>
      </div>
      {open === "restore" && <RestoreDialog entry={entry} onClose={onClose} />}
      {open === "tag" && <TagDialog entry={entry} onClose={onClose} />}
      {open === "draft" && <NewDraftDialog from={save} onClose={onClose} />}
      {typeof open === "object" && (
        <ActionDialog title="Remove the tag" danger mutation={DeleteTag} variables={{ id: open.id }} onClose={onClose}>
          <p>
            Version {save.number} stays, without the name “{open.name}”.
          </p>
        </ActionDialog>
      )}
    </>
  );
}
