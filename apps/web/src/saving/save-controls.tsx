import { Save } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useProject } from "../project/context";
import { useCommands } from "../shell";
import { useStudy } from "../study/use-study";
import { Badge, Button, Dialog, toast, useNavigate } from "../ui";
import { useSave } from "./use-save";

function SaveDialog({ onClose }: { onClose(): void }): ReactNode {
  const { discard, line } = useStudy();
  const [{ href }, navigate] = [useProject(), useNavigate()];
  const { form, needsDraft, ready, valid, busy, save, saveInNewDraft } = useSave(onClose);
  const branch = async (): Promise<void> => {
    const draft = await saveInNewDraft();
    if (!draft) return;
    onClose();
    navigate(href("drafts", { draft, open: draft }));
  };
  const throwAway = (): void => {
    discard();
    onClose();
    toast("Your changes were discarded. Undo brings them back.");
  };
  return (
    <Dialog
      title="Save a version"
      onClose={onClose}
      actions={
        <>
          <Button variant="danger" disabled={busy} onClick={throwAway}>
            Discard changes
          </Button>
          {!line.draftId && !needsDraft && (
            <Button
              disabled={!valid || busy}
              title="Keeps the changes off the main line until they are reviewed"
              onClick={branch}
            >
              Start a draft
            </Button>
          )}
        </>
      }
      submit={
        needsDraft
          ? { label: "Start a draft", busy, disabled: !valid, onSubmit: branch }
          : { label: "Save version", busy, disabled: !ready, onSubmit: async () => (await save()) && onClose() }
      }
    >
      {form}
    </Dialog>
  );
}

export function SaveControls(): ReactNode {
  const { base, changes, readOnly, behind } = useStudy();
  const [open, setOpen] = useState(false);
  const dirty = changes.length > 0 && !readOnly;
  useCommands(() =>
    readOnly
      ? []
      : [
          {
            title: "Save a version",
            group: "Project",
            icon: Save,
            shortcut: "mod+s",
            whileTyping: true,
            run: () => (dirty ? setOpen(true) : toast("There is nothing to save.")),
          },
        ],
  );
  return (
    <>
      {behind && <Badge tone="warning">Conflict to settle</Badge>}
      {dirty ? (
        <Button onClick={() => setOpen(true)}>
          Save{" "}
          <Badge tone="accent">
            {changes.length}
            <span className="visually-hidden"> unsaved</span>
          </Badge>
        </Button>
      ) : (
        <span className="muted small wide-only">
          Version {base.number}
          {readOnly && ", read only"}
        </span>
      )}
      {open && <SaveDialog onClose={() => setOpen(false)} />}
    </>
  );
}
