import type { ReactNode } from "react";
import { UsedBy } from "../../../project";
import { CollectionEditor, entriesAt, toTyped, useStudy } from "../../../study";
import { Page, plural } from "../../../ui";
import { ITEMS } from "./hierarchy";
import { ItemFields } from "./item-form";
import { TEMPLATES } from "./many-edits";

export function Templates(): ReactNode {
  const items = entriesAt(useStudy().document, ITEMS);
  return (
    <Page
      title="Templates"
      description="Kinds of item. An item takes from its template every value that it does not give itself."
    >
      <CollectionEditor
        path={TEMPLATES}
        noun="template"
        empty="Describe a kind of pump once, and one edit or one option changes all of them. You can also select items in the table or the diagram, and make a template of what they share."
        summary={({ id }) => plural(items.filter(({ template }) => toTyped(template) === id).length, "item")}
      >
        {(path, { id }) => (
          <>
            <UsedBy field="template" id={id} none="None yet. Choose this template in an item’s form." />
            <ItemFields path={path} />
          </>
        )}
      </CollectionEditor>
    </Page>
  );
}
