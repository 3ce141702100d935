import { Copy } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionDialog, graphql, useAction, useData } from "../../../api";
import { useSession, useWorkspace } from "../../../shell";
import { Button, Dialog, Field, Input, Notice, plural, Select, Table, Time, useOpen } from "../../../ui";
import { describeRole, ROLE_CHOICES, ROLES, type Role } from "./roles";

const InvitationsQuery = graphql(
  `query Invitations($id: ID!) { workspace(id: $id) { invitations { id email role expiresAt invitedBy { name } } } }`,
);
const Invite = graphql(
  `mutation Invite($input: InviteInput!) { invite(input: $input) { url mailed error { message } } }`,
);
const Revoke = graphql(`mutation RevokeInvitation($id: ID!) { revokeInvitation(id: $id) { error { message } } }`);

const LIVES = [1, 7, 30, 90].map((days) => ({ value: String(days), label: plural(days, "day") }));

function InvitationLink({ url, note, onClose }: { url: string; note: ReactNode; onClose(): void }): ReactNode {
  const [copied, setCopied] = useState(false);
  // Only a page served over HTTPS, or from this computer, has a clipboard.
  const copy = navigator.clipboard && (
    <Button
      icon={Copy}
      onClick={() =>
        navigator.clipboard.writeText(url).then(
          () => setCopied(true),
          () => setCopied(false),
        )
      }
    >
      {copied ? "Copied" : "Copy the link"}
    </Button>
  );
  return (
    <Dialog title="The invitation is ready" actions={copy} submit={{ label: "Done", onSubmit: onClose }}>
      {note}
      <Field label="Invitation link" hint="It works once, and is not shown again.">
        <Input readOnly value={url} onFocus={(event) => event.target.select()} />
      </Field>
    </Dialog>
  );
}

export function InviteDialog({ onClose }: { onClose(): void }): ReactNode {
  const { id: workspaceId } = useWorkspace();
  const { sendsMail } = useSession().instance;
  const [form, setForm] = useState({ email: "", role: "EDITOR" as Role, days: "7" });
  const [made, setMade] = useState<{ url: string; mailed: boolean }>();
  const { run, busy, error } = useAction(Invite);
  const email = form.email.trim() || null;
  const onSubmit = async (): Promise<void> => {
    const payload = await run({ input: { workspaceId, email, role: form.role, expiresInDays: Number(form.days) } });
    if (payload?.url) setMade({ url: payload.url, mailed: payload.mailed === true });
  };
  if (made) {
    const note = made.mailed ? (
      <Notice tone="good">It was mailed to {email}.</Notice>
    ) : (
      <Notice tone={sendsMail && email ? "warning" : "neutral"}>
        {sendsMail && email && "The mail could not be sent. "}Pass this link on to{" "}
        {email ?? "the person you are inviting"}.
      </Notice>
    );
    return <InvitationLink url={made.url} note={note} onClose={onClose} />;
  }
  return (
    <Dialog
      title="Invite someone"
      onClose={onClose}
      error={error}
      submit={{ label: "Create invitation", busy, onSubmit }}
    >
      <Field
        label="Email"
        hint={`Optional. Only this address can then accept${sendsMail ? ", and the link is mailed to it" : ""}.`}
      >
        <Input type="email" value={form.email} onValue={(text) => setForm({ ...form, email: text })} />
      </Field>
      <div className="form-grid">
        <Field label="Role" hint={describeRole(form.role)}>
          <Select choices={ROLE_CHOICES} value={form.role} onValue={(role) => setForm({ ...form, role })} />
        </Field>
        <Field label="Valid for">
          <Select choices={LIVES} value={form.days} onValue={(days) => setForm({ ...form, days })} />
        </Field>
      </div>
    </Dialog>
  );
}

export function OpenInvitations(): ReactNode {
  const invitations = useData(InvitationsQuery, { id: useWorkspace().id }).data?.workspace?.invitations ?? [];
  const [revoking, revoke, onClose] = useOpen<string>();
  if (invitations.length === 0) return null;
  return (
    <>
      <Table
        label="Open invitations"
        titled
        exportable={false}
        rows={invitations}
        rowKey={({ id }) => id}
        columns={[
          { header: "For", value: ({ email }) => email ?? "Whoever has the link" },
          { header: "Role", value: ({ role }) => ROLES[role].label },
          { header: "Invited by", value: ({ invitedBy }) => invitedBy.name },
          { header: "Expires", cell: ({ expiresAt }) => <Time value={expiresAt} /> },
          {
            header: "Revoke",
            hidden: "header",
            numeric: true,
            cell: ({ id }) => (
              <Button small variant="danger" onClick={() => revoke(id)}>
                Revoke
              </Button>
            ),
          },
        ]}
      />
      {revoking && (
        <ActionDialog
          title="Revoke the invitation"
          danger
          mutation={Revoke}
          variables={{ id: revoking }}
          onClose={onClose}
        >
          <p>Its link stops working at once.</p>
        </ActionDialog>
      )}
    </>
  );
}
