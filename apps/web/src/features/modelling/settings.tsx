import { formatPath, type Spec, specAt } from "@meantime/model";
import { Archive, ArchiveRestore, Download } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, useAction } from "../../api";
import { useProject } from "../../project";
import { useSlot, viewForPath } from "../../slots/feature";
import { StudyForm, useStudy } from "../../study";
import { studyText } from "../../study/study-text";
import { Button, download, Menu, Notice, Page, Section } from "../../ui";

const ArchiveProject = graphql(
  `mutation ArchiveProject($id: ID!, $archived: Boolean!) { archiveProject(id: $id, archived: $archived) { error { message } } }`,
);

/** The keys of an object that no other view edits, so that every key of the format has a field somewhere. */
export function useUnclaimedKeys(path: string, viewId: string): string[] {
  const views = useSlot("projectViews");
  const spec: Spec | undefined = specAt(useStudy().document, path);
  return Object.keys(spec?.kind === "object" ? spec.fields : {}).filter(
    (key) => viewForPath(views, path + formatPath([key]))?.id === viewId,
  );
}

export function ExportStudy(): ReactNode {
  const { name } = useProject();
  const { whole } = useStudy();
  const items = [
    { label: "YAML", onSelect: () => download(`${name}.yaml`, studyText(whole), "application/yaml") },
    { label: "JSON", onSelect: () => download(`${name}.json`, JSON.stringify(whole, null, 2), "application/json") },
  ];
  return (
    <Menu label="Export the study" icon={Download} items={items}>
      Export the study
    </Menu>
  );
}

export function StudySettings(): ReactNode {
  const { id, archived, can } = useProject();
  const { run, busy, error } = useAction(ArchiveProject);
  const model = useUnclaimedKeys("/model", "settings").filter((key) => key !== "layout");
  const rest = useUnclaimedKeys("", "settings").filter((key) => !["$schema", "format", "model"].includes(key));
  return (
    <Page title="Study settings" actions={<ExportStudy />}>
      <Section title="The model as a whole">
        <StudyForm path="/model" only={model} />
      </Section>
      <Section title="About the study">
        <StudyForm path="" only={rest} />
      </Section>
      {can("EDIT") && (
        <Section
          title="Archive"
          description="An archived project leaves the list and cannot be changed. Its versions and runs are kept."
        >
          {error && <Notice tone="danger">{error}</Notice>}
          <div>
            <Button
              icon={archived ? ArchiveRestore : Archive}
              busy={busy}
              onClick={() => run({ id, archived: !archived })}
            >
              {archived ? "Bring the project back" : "Archive the project"}
            </Button>
          </div>
        </Section>
      )}
    </Page>
  );
}
