import { type ReactNode, useState } from "react";
import { graphql, Loaded, useData } from "../../../api";
import { useWorkspace } from "../../../shell";
import { Dialog, Field, Input, Notice } from "../../../ui";

const Check = graphql(`
  query AuditCheck($id: ID!, $knownHash: String) {
    workspace(id: $id) { auditCheck(knownHash: $knownHash) { intact entries headHash problem } }
  }
`);

export function VerifyDialog({ onClose }: { onClose(): void }): ReactNode {
  const [typed, setTyped] = useState("");
  const [knownHash, setKnownHash] = useState<string | null>(null);
  const result = useData(Check, { id: useWorkspace().id, knownHash }, { fixed: true });
  const wanted = typed.trim().toLowerCase() || null;
  const submit = { label: "Check this hash", disabled: wanted === knownHash, onSubmit: () => setKnownHash(wanted) };
  return (
    <Dialog title="Verify the audit log" onClose={onClose} submit={submit}>
      <Loaded result={result}>
        {({ workspace }) => {
          if (!workspace) return null;
          const { intact, entries, headHash, problem } = workspace.auditCheck;
          return intact ? (
            <Notice tone="good">
              <strong>The log is intact.</strong> All {entries.toLocaleString("en")} hashes were recomputed
              {knownHash && ", and yours is among them"}. The newest is <code>{headHash}</code>
            </Notice>
          ) : (
            <Notice tone="danger">
              <strong>The check failed.</strong> {problem}
            </Notice>
          );
        }}
      </Loaded>
      <Field
        label="A hash noted earlier"
        hint="Keep the newest hash outside Meantime. Finding it here later shows that the log up to it was not rewritten."
      >
        <Input value={typed} onValue={setTyped} spellCheck={false} />
      </Field>
      <p className="muted small">
        <code>meantime verify FILE</code> checks the exported JSON lines with no server.
      </p>
    </Dialog>
  );
}
