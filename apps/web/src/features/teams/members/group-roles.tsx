import { type FormEvent, type ReactNode, useState } from "react";
import { graphql, succeeded, useAction, useData } from "../../../api";
import { useSession, useWorkspace } from "../../../shell";
import { Button, Input, Notice, Section, Select } from "../../../ui";
import { ROLE_CHOICES, ROLES, type Role } from "./roles";

const GroupsQuery = graphql(`query GroupRoles($id: ID!) { workspace(id: $id) { groupRoles { group role } } }`);
const SetGroupRole = graphql(`
  mutation SetGroupRole($id: ID!, $group: String!, $role: Role) {
    setGroupRole(workspaceId: $id, group: $group, role: $role) { error { message } }
  }
`);

/** Shown only on a server with single sign-on. */
export function GroupRoles(): ReactNode {
  const { singleSignOn } = useSession().instance;
  const { id } = useWorkspace();
  const groups = useData(GroupsQuery, { id }, { pause: !singleSignOn }).data?.workspace?.groupRoles;
  const { run, busy, error } = useAction(SetGroupRole);
  const [group, setGroup] = useState("");
  const [role, setRole] = useState<Role>("VIEWER");
  if (!groups) return null;
  const add = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (succeeded(await run({ id, group, role }))) setGroup("");
  };
  return (
    <Section
      title="Groups"
      description="Whoever is in one of these groups at the identity provider gets its role at their next sign-in, and loses it with the group. A role given by hand is left alone."
      boxed
    >
      {groups.length > 0 && (
        <ul className="plain-list divided">
          {groups.map((mapped) => (
            <li key={mapped.group} className="row">
              <strong className="grow">{mapped.group}</strong>
              {ROLES[mapped.role].label}
              <Button
                small
                aria-label={`Remove the group ${mapped.group}`}
                onClick={() => run({ id, group: mapped.group })}
              >
                Remove
              </Button>
            </li>
          ))}
        </ul>
      )}
      <form className="row" onSubmit={add}>
        <Input
          aria-label="Group"
          placeholder="The group, as the provider names it"
          style={{ maxWidth: 300 }}
          required
          value={group}
          onValue={setGroup}
        />
        <Select
          aria-label="The group’s role"
          style={{ width: "auto" }}
          choices={ROLE_CHOICES}
          value={role}
          onValue={(next) => setRole(next)}
        />
        <Button type="submit" busy={busy}>
          Add the group
        </Button>
      </form>
      {error && <Notice tone="danger">{error}</Notice>}
    </Section>
  );
}
