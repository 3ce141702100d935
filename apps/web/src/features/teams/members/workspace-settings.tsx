import { type ReactNode, useState } from "react";
import { ActionDialog, graphql } from "../../../api";
import { useViewer, useWorkspace } from "../../../shell";
import { Button, Checkbox, Field, hrefOf, Input, Section, useOpen } from "../../../ui";
import { DeletionButton } from "../parts/deletion";

const Rename = graphql(
  `mutation RenameWorkspace($id: ID!, $name: String!) { renameWorkspace(id: $id, name: $name) { error { message } } }`,
);
const Leave = graphql(`mutation LeaveWorkspace($id: ID!) { leaveWorkspace(id: $id) { error { message } } }`);
const Create = graphql(`
  mutation CreateWorkspace($name: String!, $withExamples: Boolean) {
    createWorkspace(name: $name, withExamples: $withExamples) { workspace { id } error { message } }
  }
`);

export function WorkspaceSettings(): ReactNode {
  const workspace = useWorkspace();
  const { id } = workspace;
  const { mayCreateWorkspaces } = useViewer();
  const [open, show, onClose] = useOpen<"rename" | "create" | "leave">();
  const [name, setName] = useState("");
  const [withExamples, setWithExamples] = useState(false);
  const ask = (which: "rename" | "create"): void => {
    setName(which === "rename" ? workspace.name : "");
    show(which);
  };
  const nameField = (
    <Field label="Workspace name">
      <Input required value={name} onValue={setName} />
    </Field>
  );
  return (
    <Section
      title="Workspace"
      description="Each has its own members, projects, library and audit log. Nothing in one can be seen from another."
      boxed
    >
      <div className="row">
        {workspace.can("MANAGE") && <Button onClick={() => ask("rename")}>Rename</Button>}
        {mayCreateWorkspaces && <Button onClick={() => ask("create")}>New workspace</Button>}
        <Button variant="danger" onClick={() => show("leave")}>
          Leave
        </Button>
        {workspace.can("MANAGE") && <DeletionButton kind="workspace" of={workspace} />}
      </div>
      {open === "rename" && (
        <ActionDialog title="Rename the workspace" mutation={Rename} variables={{ id, name }} onClose={onClose}>
          {nameField}
        </ActionDialog>
      )}
      {open === "create" && (
        <ActionDialog
          title="New workspace"
          label="Create workspace"
          mutation={Create}
          variables={{ name, withExamples }}
          onDone={(payload) => location.assign(hrefOf("/", { workspace: payload.workspace?.id }))}
          onClose={onClose}
        >
          {nameField}
          <Checkbox label="Start with the example projects" checked={withExamples} onValue={setWithExamples} />
        </ActionDialog>
      )}
      {open === "leave" && (
        <ActionDialog
          title="Leave the workspace"
          danger
          mutation={Leave}
          variables={{ id }}
          onDone={() => location.assign("/")}
          onClose={onClose}
        >
          <p>You lose access to {workspace.name} until an owner invites you again. What you wrote stays.</p>
        </ActionDialog>
      )}
    </Section>
  );
}
