import { type ImportKind, type TableReading, type TableSettings, tableKind } from "@meantime/formats";
import { Download, Save, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { graphql, useAction, useData } from "../../../api";
import { useWorkspace } from "../../../shell";
import { Button, Dialog, download, Field, IconButton, Input, Select, toast } from "../../../ui";

const MappingsQuery = graphql(
  `query ImportMappings($id: ID!) { workspace(id: $id) { id importMappings { id name kind settings } } }`,
);
const SaveMapping = graphql(`
  mutation SaveMapping($workspaceId: ID!, $name: String!, $kind: String!, $settings: JSON!) {
    saveImportMapping(workspaceId: $workspaceId, name: $name, kind: $kind, settings: $settings) { importMapping { id } error { message } }
  }
`);
const DeleteMapping = graphql(
  `mutation DeleteMapping($id: ID!) { deleteImportMapping(id: $id) { error { message } } }`,
);

interface Props {
  kind: ImportKind | undefined;
  settings: TableSettings;
  mapping: TableReading<object>["mapping"] | undefined;
  onChoose(kind: ImportKind, settings: TableSettings): void;
}

export function SavedMappings({ kind, settings, mapping, onChoose }: Props): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const mappings = useData(MappingsQuery, { id: workspaceId }).data?.workspace?.importMappings ?? [];
  const save = useAction(SaveMapping);
  const remove = useAction(DeleteMapping);
  const [chosenId, setChosenId] = useState("");
  const [name, setName] = useState<string>();
  const chosen = mappings.find(({ id }) => id === chosenId);

  const submit = async (): Promise<void> => {
    if (!kind || !mapping || !name) return;
    // Every column is written down, so that the next file is read in the same way or not at all.
    const columns = Object.fromEntries(tableKind(kind).fields.map(({ id }) => [id, mapping.get(id)?.heading ?? ""]));
    const saved = (await save.run({ workspaceId, name, kind, settings: { ...settings, columns } }))?.importMapping;
    if (!saved) return;
    setChosenId(saved.id);
    setName(undefined);
    toast("The mapping is saved for the workspace.");
  };
  return (
    <>
      {mappings.length > 0 && (
        <Field label="Saved mapping" error={remove.error}>
          <Select
            value={chosen?.id ?? ""}
            choices={[{ value: "", label: "None" }, ...mappings.map(({ id, name: label }) => ({ value: id, label }))]}
            onValue={(id) => {
              const mapping = mappings.find((one) => one.id === id);
              const next = (mapping?.kind as ImportKind | undefined) ?? kind;
              setChosenId(id);
              if (next) onChoose(next, mapping?.settings ?? {});
            }}
          />
        </Field>
      )}
      <div className="row">
        <Button icon={Save} disabled={!mapping} onClick={() => setName(chosen?.name ?? "")}>
          Save mapping
        </Button>
        {chosen && (
          <IconButton
            label="Download the mapping"
            icon={Download}
            onClick={() =>
              download(`${chosen.name}.json`, JSON.stringify(chosen.settings, null, 2), "application/json")
            }
          />
        )}
        {chosen && (
          <IconButton label="Delete the mapping" icon={Trash2} onClick={() => remove.run({ id: chosen.id })} />
        )}
      </div>
      {name !== undefined && (
        <Dialog
          title="Save the mapping"
          onClose={() => setName(undefined)}
          error={save.error}
          submit={{ label: "Save", onSubmit: submit, busy: save.busy, disabled: !name.trim() }}
        >
          <Field label="Name">
            <Input value={name} onValue={setName} placeholder="Monthly export from Maximo" />
          </Field>
        </Dialog>
      )}
    </>
  );
}
