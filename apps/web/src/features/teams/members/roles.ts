import type { graphql } from "../../../api";
import type { Choice } from "../../../ui";

export type Role = ReturnType<typeof graphql.scalar<"Role">>;

export const ROLES: Record<Role, { label: string; may: string }> = {
  OWNER: { label: "Owner", may: "may do everything, and manages members and settings" },
  EDITOR: { label: "Editor", may: "changes and runs studies, comments and proposes decisions" },
  APPROVER: { label: "Approver", may: "runs studies, comments and reviews decisions" },
  VIEWER: { label: "Viewer", may: "only reads" },
};

export const ROLE_CHOICES: Choice<Role>[] = Object.entries(ROLES).map(([value, { label }]) => ({
  value: value as Role,
  label,
}));

export function describeRole(role: Role): string {
  return `${role === "VIEWER" ? "A" : "An"} ${role.toLowerCase()} ${ROLES[role].may}.`;
}
