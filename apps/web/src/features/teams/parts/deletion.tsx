import { type ReactNode, useState } from "react";
import { ActionDialog, graphql } from "../../../api";
import { Button, Field, Input } from "../../../ui";

const MUTATIONS = {
  project: {
    remove: graphql(
      `mutation DeleteProject($id: ID!, $name: String!) { done: deleteProject(id: $id, name: $name) { error { message } } }`,
    ),
    keep: graphql(`mutation KeepProject($id: ID!) { done: keepProject(id: $id) { error { message } } }`),
    erased: "its versions, runs, drafts, decisions and comments",
  },
  workspace: {
    remove: graphql(
      `mutation DeleteWorkspace($id: ID!, $name: String!) { done: deleteWorkspace(id: $id, name: $name) { error { message } } }`,
    ),
    keep: graphql(`mutation KeepWorkspace($id: ID!) { done: keepWorkspace(id: $id) { error { message } } }`),
    erased: "its projects, library, field data and memberships",
  },
};

interface DeletionProps {
  kind: keyof typeof MUTATIONS;
  of: { id: string; name: string; deleteAfter: string | null };
}

/** The button that deletes, or that calls a deletion off. */
export function DeletionButton({ kind, of: { id, name, deleteAfter } }: DeletionProps): ReactNode {
  const { remove, keep, erased } = MUTATIONS[kind];
  const [open, setOpen] = useState<"delete" | "keep">();
  const [typed, setTyped] = useState("");
  const onClose = (): void => {
    setOpen(undefined);
    setTyped("");
  };
  return (
    <>
      <Button variant={deleteAfter ? "primary" : "danger"} onClick={() => setOpen(deleteAfter ? "keep" : "delete")}>
        {deleteAfter ? "Keep" : "Delete"} the {kind}
      </Button>
      {open === "keep" && (
        <ActionDialog title={`Keep the ${kind}`} mutation={keep} variables={{ id }} onClose={onClose}>
          <p>{name} will not be erased.</p>
        </ActionDialog>
      )}
      {open === "delete" && (
        <ActionDialog
          title={`Delete the ${kind}`}
          danger
          disabled={typed.trim() !== name}
          mutation={remove}
          variables={{ id, name: typed }}
          onClose={onClose}
        >
          <p>
            Everyone in it is told. After a period of grace, in which an owner can keep it, {erased} are erased for
            good. The audit log stays.
          </p>
          <Field label="Its name" hint={`Type “${name}” to go on.`}>
            <Input value={typed} onValue={setTyped} />
          </Field>
        </ActionDialog>
      )}
    </>
  );
}
