import { type ReactNode, useState } from "react";
import { ActionDialog, graphql } from "../../api";
import { useWorkspace } from "../../shell";
import { Button, Field, hrefOf, Input, useNavigate } from "../../ui";

const Import = graphql(`
  mutation ImportProject($workspaceId: ID!, $history: JSON!, $name: String) {
    importProject(workspaceId: $workspaceId, history: $history, name: $name) { project { id } error { message } }
  }
`);

/** The most that the server takes in one request. */
const LIMIT_MB = 64;

async function readHistory(file: File): Promise<{ history?: unknown; error?: string }> {
  if (file.size > LIMIT_MB * 1e6) return { error: `${file.name} is larger than the limit of ${LIMIT_MB} MB.` };
  try {
    const { decodeText } = await import("@meantime/formats");
    return { history: JSON.parse(decodeText(new Uint8Array(await file.arrayBuffer()))) };
  } catch (error) {
    return { error: `${file.name} could not be read as a project’s history: ${(error as Error).message}` };
  }
}

function ImportDialog({ onClose }: { onClose(): void }): ReactNode {
  const [{ id: workspaceId }, navigate] = [useWorkspace(), useNavigate()];
  const [{ history, error }, setRead] = useState<Awaited<ReturnType<typeof readHistory>>>({});
  const [name, setName] = useState("");
  return (
    <ActionDialog
      title="Import a project"
      label="Import project"
      disabled={history === undefined}
      mutation={Import}
      variables={{ workspaceId, history, name: name.trim() || null }}
      onDone={({ project }) => navigate(hrefOf("/project", { id: project?.id, view: "history" }))}
      onClose={onClose}
    >
      <Field
        label="File"
        error={error}
        hint="The export from a project’s History. Its runs, decisions and waivers arrive as resolved comments, since a file cannot prove them."
      >
        <Input
          type="file"
          accept=".json"
          onInput={async ({ currentTarget: { files } }) => setRead(files?.[0] ? await readHistory(files[0]) : {})}
        />
      </Field>
      <Field label="Project name" hint="Optional: by default, the name that it had.">
        <Input value={name} onValue={setName} />
      </Field>
    </ActionDialog>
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
