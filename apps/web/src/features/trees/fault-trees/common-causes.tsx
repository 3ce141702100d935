import type { ReactNode } from "react";
import { CollectionEditor, entriesAt, StudyForm, toTyped, useStudy } from "../../../study";
import { Page, plural } from "../../../ui";
import { ChooseSome } from "../fields";
import { below, choicesOf, entriesOf, FAULT_TREES, GROUPS, textsOf } from "../raw";

export function CommonCauses(): ReactNode {
  const { document } = useStudy();
  const events = new Map(
    entriesAt(document, FAULT_TREES).flatMap((tree) => entriesOf(tree.events).map((event) => [event.id, event])),
  );
  const choices = choicesOf([...events.values()].filter(({ house }) => house === undefined));
  return (
    <Page
      title="Common causes"
      description="Alike events of the fault trees that one cause can bring about together. Each event’s own probability is its total, which the group shares out."
    >
      <CollectionEditor
        path={GROUPS}
        noun="group"
        empty="Without groups, the events of a fault tree are independent."
        summary={({ members }) => plural(textsOf(members).length, "event")}
      >
        {(path, group) => {
          const wanted = (toTyped(group.model) || "beta") === "beta" ? "beta" : "factors";
          const keys = ["beta", "factors"].filter((key) => key === wanted || group[key] !== undefined);
          return (
            <>
              <StudyForm path={path} only={["name", "model", ...keys]} />
              <ChooseSome path={below(path, "members")} label="Members" choices={choices} />
              <StudyForm path={path} only={["notes"]} />
            </>
          );
        }}
      </CollectionEditor>
    </Page>
  );
}
