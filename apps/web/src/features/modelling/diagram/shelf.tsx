import { Group, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { entriesAt, nameOf, useStudy } from "../../../study";
import { Button, Dialog, Field, Select } from "../../../ui";
import { itemsOf, leavesOf, tankOf } from "../structure/blocks";
import styles from "./diagram.module.css";
import { GROUPS, TANKS } from "./structure-edits";
import type { DiagramEditor } from "./use-diagram";
import type { Drag, StartDrag } from "./use-drag";

const SHOWN = 12;

function AnyItem({ editor, onClose }: { editor: DiagramEditor; onClose(): void }): ReactNode {
  const choices = editor.hierarchy.items.map((item) => ({ value: item.id, label: nameOf(item) }));
  const [id, setId] = useState(choices[0]?.value ?? "");
  const add = (): void => {
    editor.addExisting([id]);
    onClose();
  };
  return (
    <Dialog title="Add an existing item" onClose={onClose} submit={{ label: "Add", onSubmit: add }}>
      <Field
        label="Item"
        hint="It goes after the selected block. An item that is in two places is one item, and fails in both."
      >
        <Select choices={choices} value={id} onValue={setId} />
      </Field>
    </Dialog>
  );
}

/** Below the diagram: the items to drag into it, and the groups to drag blocks onto. */
export function Shelf({ editor, drag, onDrag }: { editor: DiagramEditor; drag?: Drag; onDrag: StartDrag }): ReactNode {
  const { document } = useStudy();
  const [choosing, setChoosing] = useState(false);
  const { hierarchy } = editor;
  const drawn = new Set(itemsOf(editor.root).flatMap((id) => hierarchy.lineage(id)));
  const drawnTanks = leavesOf(editor.root).map(tankOf);
  const outside = [
    ...entriesAt(document, TANKS)
      .filter(({ id }) => !drawnTanks.includes(id))
      .map((tank) => ({ name: nameOf(tank), block: { buffer: tank.id } })),
    ...hierarchy.topLevel.filter(({ id }) => !drawn.has(id)).map((item) => ({ name: nameOf(item), block: item.id })),
  ];
  const groups = [
    ...entriesAt(document, GROUPS).map((group) => ({ id: group.id, name: nameOf(group) })),
    { id: "", name: "New group" },
  ];
  return (
    <div className={`no-print ${styles.chips}`}>
      <div className="row">
        <span className="muted small">
          {outside.length > 0 ? `Not in the diagram (${outside.length}):` : "Every item is in the diagram."}
        </span>
        {outside.slice(0, SHOWN).map(({ name, block }) => (
          <Button
            key={JSON.stringify(block)}
            small
            icon={Plus}
            title="Drag it into the diagram, or press to add it after the selection"
            onPointerDown={(event) => onDrag(event, name, block)}
            onClick={() => editor.addExisting([block])}
          >
            {name}
          </Button>
        ))}
        <Button small variant="ghost" onClick={() => setChoosing(true)}>
          Add an existing item
        </Button>
        <span className="grow" />
        <div className="row">
          <span className="muted small">Drop blocks on a replacement group:</span>
          {groups.map(({ id, name }) => (
            <Button
              key={id}
              small
              icon={id ? Group : Plus}
              className={styles.target}
              data-group={id}
              data-over={drag?.group === id || undefined}
              onClick={() => editor.group(id || undefined)}
            >
              {name}
            </Button>
          ))}
        </div>
      </div>
      {choosing && <AnyItem editor={editor} onClose={() => setChoosing(false)} />}
    </div>
  );
}
