import { type ReactNode, useState } from "react";
import { ActionDialog, graphql, Loaded, useAction, useData } from "../../api";
import { Button, type Choice, type Column, Field, Notice, Page, Section, Select, Table } from "../../ui";
import { AccountList } from "./account-list";
import { type Account, AdministrationQuery, type Server } from "./administration-query";

const SetCreators = graphql(
  `mutation SetWorkspaceCreators($who: WorkspaceCreators!) { setWorkspaceCreators(who: $who) { error { message } } }`,
);
const Appoint = graphql(`
  mutation AppointOwner($workspaceId: ID!, $userId: ID!) { appointOwner(workspaceId: $workspaceId, userId: $userId) { error { message } } }
`);

type Workspace = Server["workspaces"][number];

const CREATORS: Choice<Server["workspaceCreators"]>[] = [
  { value: "EVERYONE", label: "Anyone with an account" },
  { value: "NAMED", label: "Administrators and named creators" },
];

function AppointDialog({
  workspace,
  accounts,
  onClose,
}: {
  workspace: Workspace;
  accounts: Account[];
  onClose(): void;
}): ReactNode {
  const [userId, setUserId] = useState("");
  const choices = accounts
    .filter(({ disabled }) => !disabled)
    .map(({ id, name, email }) => ({ value: id, label: `${name} (${email})` }));
  return (
    <ActionDialog
      title="Appoint an owner"
      disabled={!userId}
      mutation={Appoint}
      variables={{ workspaceId: workspace.id, userId }}
      onClose={onClose}
    >
      <Field
        label={`Owner of ${workspace.name}`}
        hint="They will see everything in it. Its audit log says that you appointed them."
      >
        <Select choices={[{ value: "", label: "Choose an account" }, ...choices]} value={userId} onValue={setUserId} />
      </Field>
    </ActionDialog>
  );
}

function stateOf({ deletedAt, deleteAfter }: Workspace): string {
  if (deletedAt) return `Erased on ${deletedAt.slice(0, 10)}`;
  return deleteAfter ? `To be erased on ${deleteAfter.slice(0, 10)}` : "In use";
}

function Workspaces({ workspaces, workspaceCreators, accounts }: Server): ReactNode {
  const { run, error } = useAction(SetCreators);
  const [ownerless, setOwnerless] = useState<Workspace>();
  const columns: Column<Workspace>[] = [
    { header: "Workspace", value: ({ name }) => name },
    {
      header: "Owners",
      value: ({ owners }) => owners.join(", "),
      cell: (workspace) =>
        workspace.owners.join(", ") ||
        (!workspace.deletedAt && (
          <Button small onClick={() => setOwnerless(workspace)}>
            Appoint an owner
          </Button>
        )),
    },
    { header: "State", value: stateOf },
    { header: "Members", numeric: true, value: ({ memberCount }) => memberCount },
  ];
  return (
    <Section title="Workspaces">
      <div style={{ maxWidth: 320 }}>
        <Field label="Who may create workspaces">
          <Select choices={CREATORS} value={workspaceCreators} onValue={(who) => run({ who })} />
        </Field>
      </div>
      {error && <Notice tone="danger">{error}</Notice>}
      <Table label="Workspaces" columns={columns} rows={workspaces} rowKey={({ id }) => id} />
      {ownerless && <AppointDialog workspace={ownerless} accounts={accounts} onClose={() => setOwnerless(undefined)} />}
    </Section>
  );
}

export function Administration(): ReactNode {
  return (
    <Page
      title="Administration"
      description="Every account and workspace on this server. An administrator sees who is where, and none of their work."
    >
      <Loaded result={useData(AdministrationQuery, {})}>
        {({ administration }) =>
          administration && (
            <>
              <AccountList accounts={administration.accounts} />
              <Workspaces {...administration} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
