import { UserPlus } from "lucide-react";
import type { ReactNode } from "react";
import { ActionDialog, graphql, Loaded, useData } from "../../../api";
import { useViewer, useWorkspace } from "../../../shell";
import { Button, Page, Select, useOpen } from "../../../ui";
import styles from "../parts/parts.module.css";
import { Avatar, type Member, MembersQuery } from "../parts/people";
import { GroupRoles } from "./group-roles";
import { InviteDialog, OpenInvitations } from "./invitations";
import { describeRole, ROLE_CHOICES, ROLES, type Role } from "./roles";
import { WorkspaceSettings } from "./workspace-settings";

const SetRole = graphql(`
  mutation SetRole($workspaceId: ID!, $userId: ID!, $role: Role!) {
    setMemberRole(workspaceId: $workspaceId, userId: $userId, role: $role) { error { message } }
  }
`);
const Remove = graphql(`
  mutation RemoveMember($workspaceId: ID!, $userId: ID!) { removeMember(workspaceId: $workspaceId, userId: $userId) { error { message } } }
`);

/** A member's new role; without one, their removal. */
type Step = { user: Member["user"]; role?: Role };

function StepDialog({ user, role, onClose }: Step & { onClose(): void }): ReactNode {
  const variables = { workspaceId: useWorkspace().id, userId: user.id };
  return role ? (
    <ActionDialog title="Change the role" mutation={SetRole} variables={{ ...variables, role }} onClose={onClose}>
      <p>
        {user.name} becomes: <strong>{ROLES[role].label}</strong>. {describeRole(role)}
      </p>
    </ActionDialog>
  ) : (
    <ActionDialog title="Remove the member" danger mutation={Remove} variables={variables} onClose={onClose}>
      <p>{user.name} loses access at once. What they wrote stays.</p>
    </ActionDialog>
  );
}

export function Members(): ReactNode {
  const { id, can } = useWorkspace();
  const viewer = useViewer();
  const manages = can("MANAGE");
  const [open, show, onClose] = useOpen<Step | "invite">();
  const invite = manages && (
    <Button variant="primary" icon={UserPlus} onClick={() => show("invite")}>
      Invite someone
    </Button>
  );
  return (
    <Page title="Members" description={ROLE_CHOICES.map(({ value }) => describeRole(value)).join(" ")} actions={invite}>
      <Loaded result={useData(MembersQuery, { id })}>
        {({ workspace }) => (
          <ul className="plain-list divided" aria-label="Members">
            {workspace?.members.map(({ user, role, fromGroup }) => (
              <li key={user.id} className="row">
                <div className={`grow ${styles.beside}`} style={{ flexBasis: 220 }}>
                  <Avatar name={user.name} />
                  <div className="grow">
                    <strong>{user.name}</strong> {user.id === viewer.id && "(you)"}
                    <div className="muted small">
                      {[
                        user.email,
                        !user.addressConfirmed && "not confirmed",
                        user.disabled && "disabled",
                        fromGroup && "role from a group",
                      ]
                        .filter(Boolean)
                        .join(" · ")}
                    </div>
                  </div>
                </div>
                {manages ? (
                  <div className="row">
                    <Select
                      aria-label={`Role of ${user.name}`}
                      choices={ROLE_CHOICES}
                      value={role}
                      onValue={(next) => show({ user, role: next })}
                    />
                    <Button variant="danger" disabled={user.id === viewer.id} onClick={() => show({ user })}>
                      Remove
                    </Button>
                  </div>
                ) : (
                  ROLES[role].label
                )}
              </li>
            ))}
          </ul>
        )}
      </Loaded>
      {manages && <OpenInvitations />}
      {manages && <GroupRoles />}
      <WorkspaceSettings />
      {open === "invite" ? <InviteDialog onClose={onClose} /> : open && <StepDialog {...open} onClose={onClose} />}
    </Page>
  );
}
