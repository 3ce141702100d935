import type { JsonObject } from "@meantime/model";
import { type ReactNode, useState } from "react";
import { ActionDialog, graphql } from "../../../api";
import { useWorkspace } from "../../../shell";
import { Field, Input, TextArea, useNavigate } from "../../../ui";
import { parameterSetHref } from "../parts/links";

const CreateSet = graphql(`
  mutation CreateSet($workspaceId: ID!, $name: String!, $description: String, $parameters: JSON!) {
    createParameterSet(workspaceId: $workspaceId, name: $name, description: $description, parameters: $parameters) {
      parameterSet { id }
      error { message }
    }
  }
`);

interface NewSetProps {
  parameters: JsonObject[];
  onClose(): void;
  children: ReactNode;
}

export function NewSetDialog({ parameters, onClose, children }: NewSetProps): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const navigate = useNavigate();
  const [form, setForm] = useState({ name: "", description: "" });
  return (
    <ActionDialog
      title="New parameter set"
      label="Create set"
      mutation={CreateSet}
      variables={{ workspaceId, parameters, ...form }}
      onDone={({ parameterSet }) => parameterSet && navigate(parameterSetHref(workspaceId, parameterSet.id))}
      onClose={onClose}
    >
      <Field label="Name">
        <Input required value={form.name} onValue={(name) => setForm({ ...form, name })} />
      </Field>
      <Field label="Description" hint="Optional: what it is for.">
        <TextArea value={form.description} onValue={(description) => setForm({ ...form, description })} />
      </Field>
      {children}
    </ActionDialog>
  );
}
