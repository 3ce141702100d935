import { Copy, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionDialog, graphql, Loaded, type Permission, type ResultOf, useAction, useData } from "../../api";
import { useViewer } from "../../shell";
import {
  Button,
  Checkbox,
  type Column,
  Dialog,
  Empty,
  Field,
  Input,
  Section,
  Select,
  Table,
  Time,
  toast,
  useOpen,
} from "../../ui";

const Tokens = graphql(
  `query Tokens { viewer { apiTokens { id name prefix scopes workspaceId createdAt expiresAt lastUsedAt } } }`,
);
const CreateToken = graphql(
  `mutation CreateToken($input: CreateApiTokenInput!) { createApiToken(input: $input) { secret error { message } } }`,
);
const RevokeToken = graphql(`mutation RevokeToken($id: ID!) { revokeApiToken(id: $id) { error { message } } }`);

type Token = NonNullable<ResultOf<typeof Tokens>["viewer"]>["apiTokens"][number];

const SCOPES: [Permission, string][] = [
  ["READ", "Read"],
  ["COMMENT", "Comment"],
  ["RUN", "Run"],
  ["EDIT", "Edit"],
  ["APPROVE", "Approve"],
  ["MANAGE", "Manage"],
];
const LIFETIMES = [7, 30, 90, 365].map((days) => ({ value: String(days), label: `${days} days` }));

function NewToken({ onClose }: { onClose(): void }): ReactNode {
  const { workspaces } = useViewer();
  const { run, busy, error } = useAction(CreateToken);
  const [form, setForm] = useState({
    name: "",
    days: "90",
    workspaceId: "",
    scopes: ["READ", "RUN", "EDIT"] as Permission[],
  });
  const [secret, setSecret] = useState<string | null>();
  const create = async (): Promise<void> => {
    const { name, scopes, workspaceId, days } = form;
    setSecret(
      (await run({ input: { name, scopes, workspaceId: workspaceId || null, expiresInDays: Number(days) } }))?.secret,
    );
  };
  if (secret) {
    // Browsers offer no clipboard to a page that is served over plain HTTP from another machine.
    const copy = navigator.clipboard && (
      <Button icon={Copy} onClick={() => navigator.clipboard.writeText(secret).then(() => toast("Copied."))}>
        Copy
      </Button>
    );
    return (
      <Dialog
        key="secret"
        title="Your new token"
        onClose={onClose}
        actions={
          <>
            {copy}
            <Button variant="primary" onClick={onClose}>
              Done
            </Button>
          </>
        }
      >
        <Field label="Token" hint="Copy it now: it is not shown again.">
          <Input readOnly value={secret} onFocus={(event) => event.target.select()} />
        </Field>
        <pre>meantime push study.yaml --url {location.origin} --token TOKEN --run</pre>
      </Dialog>
    );
  }
  return (
    <Dialog
      title="New API token"
      onClose={onClose}
      error={error}
      submit={{ label: "Create token", busy, disabled: form.name.trim() === "", onSubmit: create }}
    >
      <Field label="Name" hint="What will use it.">
        <Input value={form.name} onValue={(name) => setForm({ ...form, name })} />
      </Field>
      <div className="form-grid">
        <Field label="Expires after">
          <Select choices={LIFETIMES} value={form.days} onValue={(days) => setForm({ ...form, days })} />
        </Field>
        <Field label="Workspace">
          <Select
            choices={[
              { value: "", label: "All of mine" },
              ...workspaces.map(({ id, name }) => ({ value: id, label: name })),
            ]}
            value={form.workspaceId}
            onValue={(workspaceId) => setForm({ ...form, workspaceId })}
          />
        </Field>
      </div>
      <fieldset className="card row" style={{ margin: 0, columnGap: 14 }}>
        <legend>It may, as far as your role allows</legend>
        {SCOPES.map(([scope, label]) => (
          <Checkbox
            key={scope}
            label={label}
            disabled={scope === "READ"}
            checked={form.scopes.includes(scope)}
            onValue={(on) =>
              setForm({
                ...form,
                scopes: on ? [...form.scopes, scope] : form.scopes.filter((other) => other !== scope),
              })
            }
          />
        ))}
      </fieldset>
    </Dialog>
  );
}

export function TokenList(): ReactNode {
  const { workspaces } = useViewer();
  const [open, setOpen, close] = useOpen<"new" | Token>();
  const when = (header: string, of: (token: Token) => string | null): Column<Token> => ({
    header,
    numeric: true,
    value: of,
    cell: (token) => {
      const time = of(token);
      return time ? <Time value={time} /> : "Never";
    },
  });
  const columns: Column<Token>[] = [
    { header: "Name", value: ({ name }) => name },
    {
      header: "Starts with",
      value: ({ prefix }) => prefix,
      cell: ({ prefix }) => <code className="numeric">{prefix}…</code>,
    },
    { header: "May", value: ({ scopes }) => scopes.join(", ").toLowerCase() },
    {
      header: "Workspace",
      value: ({ workspaceId }) => (workspaceId ? workspaces.find(({ id }) => id === workspaceId)?.name : "All"),
    },
    when("Last used", ({ lastUsedAt }) => lastUsedAt),
    when("Expires", ({ expiresAt }) => expiresAt),
    {
      header: "Actions",
      hidden: "header",
      numeric: true,
      cell: (token) => (
        <Button small variant="danger" aria-label={`Revoke ${token.name}`} onClick={() => setOpen(token)}>
          Revoke
        </Button>
      ),
    },
  ];
  return (
    <Section
      title="API tokens"
      description={
        <p>
          For the command line and for scripts. Try the API in <a href="/graphiql">GraphiQL</a>.
        </p>
      }
      actions={
        <Button icon={Plus} onClick={() => setOpen("new")}>
          New token
        </Button>
      }
    >
      <Loaded result={useData(Tokens, {})}>
        {({ viewer }) => (
          <Table
            label="API tokens"
            exportable={false}
            columns={columns}
            rows={viewer?.apiTokens ?? []}
            rowKey={({ id }) => id}
            empty={<Empty title="No tokens" />}
          />
        )}
      </Loaded>
      {open === "new" && <NewToken onClose={close} />}
      {typeof open === "object" && (
        <ActionDialog
          title="Revoke this token?"
          label="Revoke token"
          danger
          mutation={RevokeToken}
          variables={{ id: open.id }}
          onClose={close}
        >
          <p>Whatever uses “{open.name}” loses access at once.</p>
        </ActionDialog>
      )}
    </Section>
  );
}
