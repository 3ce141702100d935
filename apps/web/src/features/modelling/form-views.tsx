import { parameterUses } from "@meantime/model";
import { type ReactNode, useMemo } from "react";
import { PathLink } from "../../project";
import { CollectionEditor, StudyForm, toTyped, useStudy } from "../../study";
import { placeOf } from "../../study/option-edits";
import { Page, plural, Section } from "../../ui";

export function Groups(): ReactNode {
  return (
    <Page
      title="Replacement groups"
      description="When one item of a group fails, all of them are replaced side by side, and all return when the last is done."
    >
      <CollectionEditor
        path="/model/groups"
        noun="group"
        empty="Without groups, each item is repaired on its own when it fails."
        summary={({ items }) => plural(Array.isArray(items) ? items.length : 0, "item")}
      />
    </Page>
  );
}

export function Economics(): ReactNode {
  return (
    <Page
      title="Economics"
      description="What work earns and downtime costs. Repair costs belong to each item, and investments to each option."
    >
      <StudyForm path="/model/economics" />
    </Page>
  );
}

const USES_SHOWN = 30;

function Uses({ id }: { id: string }): ReactNode {
  const { document } = useStudy();
  const uses = useMemo(() => parameterUses(document).get(id) ?? [], [document, id]);
  return (
    <Section title="Where it is used">
      {uses.length === 0 ? (
        <p className="muted">
          Nowhere yet. Type <code>${id}</code> in any field that takes a number.
        </p>
      ) : (
        <ul>
          {uses.slice(0, USES_SHOWN).map((path) => (
            <li key={path}>
              <PathLink path={placeOf(path).path} option={placeOf(path).option ?? undefined} />
            </li>
          ))}
          {uses.length > USES_SHOWN && <li className="muted">and {plural(uses.length - USES_SHOWN, "more place")}</li>}
        </ul>
      )}
    </Section>
  );
}

export function Parameters(): ReactNode {
  return (
    <Page
      title="Parameters"
      description="Named values with their source. Change one here, and it changes wherever it is used."
    >
      <CollectionEditor
        path="/parameters"
        noun="parameter"
        empty="Give a figure a name and a source, then use it in any field by typing $ and its id."
        summary={({ value }) => toTyped(value)}
      >
        {(path, { id }) => (
          <>
            <StudyForm path={path} />
            <Uses id={id} />
          </>
        )}
      </CollectionEditor>
    </Page>
  );
}
