import type { ReactNode } from "react";
import { graphql, useData } from "../../../api";
import { useWorkspace } from "../../../shell";
import { Select, useFilter } from "../../../ui";

const ProjectNames = graphql(
  `query ProjectNames($id: ID!) { workspace(id: $id) { projects(first: 500, archived: null) { nodes { id name } } } }`,
);

/** Edits the `project` filter. */
export function ProjectFilter(): ReactNode {
  const [value, onValue] = useFilter("project");
  const projects = useData(ProjectNames, { id: useWorkspace().id }).data?.workspace?.projects.nodes ?? [];
  const choices = projects.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <Select
      aria-label="Project"
      style={{ maxWidth: 200 }}
      choices={[{ value: "", label: "Any project" }, ...choices.sort((a, b) => a.label.localeCompare(b.label))]}
      value={value}
      onValue={onValue}
    />
  );
}
