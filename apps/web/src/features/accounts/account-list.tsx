import { Ellipsis } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionDialog, graphql, type VariablesOf } from "../../api";
import { useViewer } from "../../shell";
import { Badge, type Column, Empty, Menu, SearchBox, Section, Table, useParam } from "../../ui";
import type { Account } from "./administration-query";

const Manage = graphql(
  `mutation ManageAccount($id: ID!, $action: AccountAction!) { manageAccount(id: $id, action: $action) { error { message } } }`,
);

interface Step {
  action: VariablesOf<typeof Manage>["action"];
  label: string;
  effect: string;
  offered(account: Account): boolean;
  /** It is not offered for one's own account. */
  danger?: boolean;
}

const STEPS: Step[] = [
  {
    action: "CONFIRM_ADDRESS",
    label: "Confirm the address",
    effect: "You vouch that this address belongs to whoever uses the account.",
    offered: (account) => !account.addressConfirmed,
  },
  {
    action: "REMOVE_SECOND_FACTOR",
    label: "Remove the second factor",
    effect: "The password alone will sign in. Make sure who is asking.",
    offered: (account) => account.hasSecondFactor,
  },
  {
    action: "GRANT_CREATOR",
    label: "Name as a creator",
    effect: "They may create workspaces, even where not everyone may.",
    offered: (account) => !account.namedAsCreator && !account.isAdministrator,
  },
  {
    action: "REVOKE_CREATOR",
    label: "No longer a creator",
    effect: "They may create workspaces only where everyone may.",
    offered: (account) => account.namedAsCreator,
  },
  {
    action: "GRANT_ADMINISTRATOR",
    label: "Make an administrator",
    effect: "They can do all that you can do on this page.",
    offered: (account) => !account.isAdministrator,
  },
  {
    action: "REVOKE_ADMINISTRATOR",
    label: "No longer an administrator",
    effect: "They keep their workspaces.",
    offered: (account) => account.isAdministrator,
    danger: true,
  },
  {
    action: "ENABLE",
    label: "Enable the account",
    effect: "They can sign in again, and their API tokens work again.",
    offered: (account) => account.disabled,
  },
  {
    action: "DISABLE",
    label: "Disable the account",
    effect:
      "They are signed out at once, their API tokens stop, and their open invitations end. You can enable it again.",
    offered: (account) => !account.disabled,
    danger: true,
  },
  {
    action: "ANONYMISE",
    label: "Anonymise the account",
    effect:
      "Their name, address, credentials and memberships are erased for good. What they wrote stays, as a former member’s. Audit logs cannot be changed, and keep the address.",
    offered: () => true,
    danger: true,
  },
];

const listed = (...words: (string | false)[]): string => words.filter(Boolean).join(", ");

function statesOf({ anonymised, disabled, isAdministrator, namedAsCreator, addressConfirmed }: Account): string[] {
  if (anonymised) return ["Anonymised"];
  const states = [
    disabled && "Disabled",
    isAdministrator && "Administrator",
    namedAsCreator && "Creator",
    !addressConfirmed && "Not confirmed",
  ];
  return states.filter((state) => state !== false);
}

const COLUMNS: Column<Account>[] = [
  {
    header: "Account",
    value: ({ name }) => name,
    cell: ({ name, email, anonymised }) => (
      <>
        <strong>{name}</strong>
        {!anonymised && <div className="muted small">{email}</div>}
      </>
    ),
  },
  { header: "Address", hidden: "export", value: ({ email }) => email },
  {
    header: "State",
    value: (account) => listed(...statesOf(account)),
    cell: (account) => (
      <div className="row">
        {statesOf(account).map((state) => (
          <Badge key={state} tone={state === "Disabled" ? "danger" : "neutral"}>
            {state}
          </Badge>
        ))}
      </div>
    ),
  },
  {
    header: "Signs in with",
    value: ({ hasPassword, hasSecondFactor, usesSingleSignOn }) =>
      listed(hasPassword && "password", hasSecondFactor && "second factor", usesSingleSignOn && "single sign-on"),
  },
  {
    header: "Workspaces",
    value: ({ memberships }) =>
      listed(...memberships.map(({ workspaceName, role }) => `${workspaceName} (${role.toLowerCase()})`)) || "None",
  },
];

export function AccountList({ accounts }: { accounts: Account[] }): ReactNode {
  const viewer = useViewer();
  const [search = ""] = useParam("search");
  const [asked, setAsked] = useState<{ account: Account; step: Step }>();
  const menu = (account: Account): ReactNode => {
    const steps = STEPS.filter(({ offered, danger }) => offered(account) && !(danger && account.id === viewer.id));
    const items = steps.map((step) => ({ label: step.label, onSelect: () => setAsked({ account, step }) }));
    return (
      !account.anonymised &&
      items.length > 0 && <Menu label={`Manage ${account.email}`} icon={Ellipsis} variant="ghost" small items={items} />
    );
  };
  return (
    <Section title="Accounts" actions={<SearchBox label="Find an account" />}>
      <Table
        label="Accounts"
        columns={[...COLUMNS, { header: "Manage", hidden: "header", cell: menu }]}
        rows={accounts.filter(({ name, email }) => `${name} ${email}`.toLowerCase().includes(search.toLowerCase()))}
        rowKey={({ id }) => id}
        empty={<Empty title="No account matches" />}
      />
      {asked && (
        <ActionDialog
          title={asked.step.label}
          danger={asked.step.danger}
          mutation={Manage}
          variables={{ id: asked.account.id, action: asked.step.action }}
          onClose={() => setAsked(undefined)}
        >
          <p>
            <strong>{asked.account.name}</strong>, {asked.account.email}
          </p>
          <p>{asked.step.effect}</p>
        </ActionDialog>
      )}
    </Section>
  );
}
