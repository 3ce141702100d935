import { type ReactNode, useState } from "react";
import { client, describeFailure, graphql, useAction } from "../../api";
import { base64Of, PART_BYTES } from "../../api/parts";
import { useWorkspace } from "../../shell";
import { Button, Dialog, Field, hrefOf, Input, useNavigate } from "../../ui";
import { useNewProjectRules } from "./new-project-rules";

const SendPart = graphql(`
  mutation UploadProjectPart($workspaceId: ID!, $key: String!, $index: Int!, $base64: String!) {
    uploadProjectPart(workspaceId: $workspaceId, key: $key, index: $index, base64: $base64) { error { message } }
  }
`);
const Import = graphql(`
  mutation ImportProject($workspaceId: ID!, $upload: ProjectUploadInput, $name: String, $rules: ProjectRulesInput) {
    importProject(workspaceId: $workspaceId, upload: $upload, name: $name, rules: $rules) { project { id } error { message } }
  }
`);

/** The file is never read whole, since it may be larger than a browser can hold. Its start tells most wrong ones. */
async function whyNotAnExport(file: File): Promise<string | undefined> {
  const start = await file.slice(0, 100).text();
  // In UTF-16, what comes before the brace reads as these.
  const text = start.replaceAll("\0", "").replaceAll("\uFFFD", "").trim();
  return text.startsWith("{") ? undefined : `${file.name} could not be read as a project’s history: it is not JSON.`;
}

async function sendParts(
  workspaceId: string,
  file: File,
  onProgress: (share: number) => void,
): Promise<{ key: string; parts: number }> {
  const key = crypto.getRandomValues(new Uint32Array(4)).join("-");
  const parts = Math.ceil(file.size / PART_BYTES);
  for (let index = 0; index < parts; index++) {
    onProgress(index / parts);
    const bytes = await file.slice(index * PART_BYTES, (index + 1) * PART_BYTES).arrayBuffer();
    const { data, error } = await client.mutation(SendPart, {
      workspaceId,
      key,
      index,
      base64: base64Of(new Uint8Array(bytes)),
    });
    const failure = error ? describeFailure(error) : data?.uploadProjectPart.error?.message;
    if (failure) throw new Error(failure);
  }
  return { key, parts };
}

function ImportDialog({ onClose }: { onClose(): void }): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const navigate = useNavigate();
  const rules = useNewProjectRules();
  const importing = useAction(Import);
  const [chosen, setChosen] = useState<{ file?: File; problem?: string; upload?: { key: string; parts: number } }>({});
  const [name, setName] = useState("");
  const [progress, setProgress] = useState<number>();
  const [failure, setFailure] = useState<string>();
  const { file, problem } = chosen;
  const onSubmit = async (): Promise<void> => {
    if (!file) return;
    setFailure(undefined);
    try {
      // Trying again under another name does not send it again.
      const upload =
        chosen.upload ?? (await sendParts(workspaceId, file, setProgress).finally(() => setProgress(undefined)));
      setChosen({ file, upload });
      const project = (await importing.run({ workspaceId, upload, name: name.trim() || null, rules }))?.project;
      if (!project) return;
      onClose();
      navigate(hrefOf("/project", { id: project.id, view: "history" }));
    } catch (error) {
      setFailure((error as Error).message);
    }
  };
  const busy = importing.busy || progress !== undefined;
  return (
    <Dialog
      title="Import a project"
      error={failure ?? importing.error}
      submit={{ label: "Import project", busy, disabled: !file || !rules || problem !== undefined, onSubmit }}
      onClose={onClose}
    >
      <Field
        label="File"
        error={problem}
        hint="The export from a project’s History. Its runs, decisions and waivers arrive as resolved comments, since a file cannot prove them."
      >
        <Input
          type="file"
          accept=".json"
          disabled={busy}
          onInput={async ({ currentTarget: { files } }) =>
            setChosen(files?.[0] ? { file: files[0], problem: await whyNotAnExport(files[0]) } : {})
          }
        />
      </Field>
      <Field label="Project name" hint="Optional: by default, the name that it had.">
        <Input value={name} onValue={setName} />
      </Field>
      {busy && <progress aria-label="Importing" value={progress} />}
    </Dialog>
  );
}

export function ImportProject(): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <div className="row">
      <Button onClick={() => setOpen(true)}>Import a project</Button>
      <span className="muted">With its history, from another workspace or server.</span>
      {open && <ImportDialog onClose={() => setOpen(false)} />}
    </div>
  );
}
