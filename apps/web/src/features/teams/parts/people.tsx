import type { ReactNode } from "react";
import { graphql, type ResultOf, useData } from "../../../api";
import { useWorkspace } from "../../../shell";
import { Select } from "../../../ui";
import styles from "./parts.module.css";

export const MembersQuery = graphql(`
  query Members($id: ID!) { workspace(id: $id) { members { id role fromGroup createdAt user { id name email addressConfirmed disabled } } } }
`);

export type Member = NonNullable<ResultOf<typeof MembersQuery>["workspace"]>["members"][number];

/** The workspace's members; none until they have loaded. */
export function useMembers(): Member[] {
  return useData(MembersQuery, { id: useWorkspace().id }).data?.workspace?.members ?? [];
}

/** Initials, for use beside a name or under a label that gives it. */
export function Avatar({ name }: { name: string }): ReactNode {
  const initials = (name.match(/(?<![\p{L}\p{N}])[\p{L}\p{N}]/gu) ?? ["?"]).slice(0, 2).join("").toUpperCase();
  return <span className={styles.avatar} data-initials={initials} aria-hidden />;
}

interface MemberSelectProps {
  /** A user's id, or "" for `none`. */
  value: string;
  onValue(id: string): void;
  /** The label of the choice of nobody in particular, if there is one. */
  none?: string;
  "aria-label"?: string;
}

export function MemberSelect({ none, ...rest }: MemberSelectProps): ReactNode {
  const users = useMembers().map(({ user }) => user);
  const choices = users.map(({ id, name, email }) => ({
    value: id,
    label: users.some((other) => other.name === name && other.id !== id) ? `${name} (${email})` : name,
  }));
  if (rest.value !== "" && !users.some(({ id }) => id === rest.value))
    choices.push({ value: rest.value, label: users.length > 0 ? "A former member" : "…" });
  return <Select choices={none ? [{ value: "", label: none }, ...choices] : choices} {...rest} />;
}
