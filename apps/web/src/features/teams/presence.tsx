import type { ReactNode } from "react";
import { graphql, useData } from "../../api";
import { useProject } from "../../project";
import { useViewer } from "../../shell";
import { Button, Popover } from "../../ui";
import styles from "./parts/parts.module.css";
import { Avatar } from "./parts/people";

const Present = graphql(`query Present($id: ID!) { project(id: $id) { present { place user { id name } } } }`);

const AVATARS = 3;

/** Who else has the project open, and where. */
export function Presence(): ReactNode {
  const { id } = useProject();
  const viewer = useViewer();
  const present = useData(Present, { id }, { refreshOn: ["PRESENCE", "PROJECT"] }).data?.project?.present ?? [];
  const others = [...new Map(present.map(({ user }) => [user.id, user])).values()].filter(
    (user) => user.id !== viewer.id,
  );
  if (others.length === 0) return null;
  const label = `Also here: ${others.map(({ name }) => name).join(", ")}`;
  const button = (trigger: object): ReactNode => (
    <Button variant="ghost" className={styles.crowd} {...trigger} aria-label={label} title={label}>
      {others.slice(0, AVATARS).map((user) => (
        <Avatar key={user.id} name={user.name} />
      ))}
      {others.length > AVATARS && <span>+{others.length - AVATARS}</span>}
    </Button>
  );
  return (
    <Popover button={button}>
      <span className="stack-tight">
        {others.map((user) => (
          <span key={user.id} className="row">
            <Avatar name={user.name} />
            {user.name}
            <span className="muted">
              {present.flatMap((entry) => (entry.user.id === user.id ? entry.place : [])).join(", ")}
            </span>
          </span>
        ))}
      </span>
    </Popover>
  );
}
