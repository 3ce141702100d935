import type { ReactNode } from "react";
import { PathLink } from "../../../project";
import { EntryForm, StudyForm, useMistakeAt, useStudy } from "../../../study";
import { Field, Notice, plural, Select } from "../../../ui";
import { itemPath } from "../items/hierarchy";
import { deleteItems } from "../items/item-edits";
import { describeGate, GATE_NAMES } from "./block-shape";
import { GATE_KINDS, itemsOf } from "./blocks";
import type { Placed } from "./layout";
import type { DiagramEditor } from "./use-diagram";

const GATE_RULES = {
  series: "Works while all of its blocks do.",
  parallel: "Works while any of its blocks does. They all run.",
  atLeast: "Works while at least k of its n blocks do. They all run.",
  standby: "The first blocks run. The others wait, and are called on from top to bottom.",
};
const GATE_KEYS = ["name", "atLeast", "need", "startFailure", "dormantAgeing"];

function BlockForm({ node: { block, kind, path }, editor }: { node: Placed; editor: DiagramEditor }): ReactNode {
  const { document, edit, readOnly } = useStudy();
  const mistake = useMistakeAt(path);
  const id = String(block);
  if (kind) {
    return (
      <section className="stack" aria-label="Subsystem">
        <h2>{describeGate(block)}</h2>
        <Field label="Arrangement" hint={GATE_RULES[kind]} error={mistake}>
          <Select
            choices={GATE_KINDS.map((value) => ({ value, label: GATE_NAMES[value] }))}
            value={kind}
            disabled={readOnly}
            onValue={editor.setKind}
          />
        </Field>
        {document.model?.structure != null && <StudyForm path={path} only={GATE_KEYS} />}
      </section>
    );
  }
  const item = editor.hierarchy.byId.get(id);
  if (!item) return <Notice tone="danger">{mistake ?? `There is no item "${id}".`}</Notice>;
  const places = itemsOf(editor.root).filter((other) => other === id).length;
  return (
    <EntryForm
      path={itemPath(id)}
      onSelect={() => undefined}
      onDelete={() => edit((present) => deleteItems(present, [id]))}
    >
      {places > 1 && <Notice>This same item is in {places} places. When it fails, it fails in all of them.</Notice>}
      <StudyForm
        path={itemPath(id)}
        only={["name", ...["rate", "modes"].filter((key) => key in item), "life", "repair"]}
      />
      <PathLink path={itemPath(id)}>All the fields of this item</PathLink>
    </EntryForm>
  );
}

/** The form of what is selected in the diagram. */
export function Inspector({ editor }: { editor: DiagramEditor }): ReactNode {
  const { selected } = editor;
  if (selected.length === 1) return <BlockForm node={selected[0]} editor={editor} />;
  return (
    <div className="stack">
      <h2>{plural(selected.length, "block")}</h2>
      <p className="muted">Arrange them as a subsystem, replace them as a group, or drag them elsewhere.</p>
    </div>
  );
}
