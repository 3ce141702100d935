import { type ReactNode, useState } from "react";
import { ActionDialog, graphql } from "../../../api";
import { useProject } from "../../../project";
import { Button, Checkbox, Section } from "../../../ui";
import { useMembers } from "../parts/people";

const Restrict = graphql(`
  mutation RestrictProject($id: ID!, $userIds: [ID!]) { restrictProject(id: $id, userIds: $userIds) { error { message } } }
`);

/** Null if the project is open to the whole workspace. */
type Named = { id: string; name: string }[] | null;

function AccessDialog({ named, onClose }: { named: Named; onClose(): void }): ReactNode {
  const { id } = useProject();
  const members = useMembers().filter(({ role }) => role !== "OWNER");
  const [userIds, setUserIds] = useState(named?.map((user) => user.id) ?? null);
  return (
    <ActionDialog
      title="Who can see it"
      label="Set access"
      mutation={Restrict}
      variables={{ id, userIds }}
      onClose={onClose}
    >
      <Checkbox
        label="Only the owners and named members"
        checked={userIds !== null}
        onValue={(on) => setUserIds(on ? [] : null)}
      />
      <div className="stack-tight">
        {userIds &&
          members.map(({ user, role }) => (
            <Checkbox
              key={user.id}
              label={
                <>
                  {user.name}{" "}
                  <span className="muted">
                    {user.email}, {role.toLowerCase()}
                  </span>
                </>
              }
              checked={userIds.includes(user.id)}
              onValue={(on) => setUserIds(on ? [...userIds, user.id] : userIds.filter((other) => other !== user.id))}
            />
          ))}
      </div>
    </ActionDialog>
  );
}

export function Access({ named }: { named: Named }): ReactNode {
  const { can } = useProject();
  const [open, setOpen] = useState(false);
  const audience =
    named && new Intl.ListFormat("en-GB").format(["the workspace’s owners", ...named.map(({ name }) => name)]);
  return (
    <Section
      title="Access"
      actions={can("MANAGE") && <Button onClick={() => setOpen(true)}>Who can see it</Button>}
      boxed
    >
      <p>
        {audience
          ? `Only ${audience} can see this project. Each keeps their role.`
          : "Every member of the workspace can see this project."}
      </p>
      {open && <AccessDialog named={named} onClose={() => setOpen(false)} />}
    </Section>
  );
}
