import { getAt } from "@meantime/model";
import { CornerDownRight } from "lucide-react";
import type { ReactNode } from "react";
import { PathLink } from "../../../project";
import { EntryForm, Inheriting, StudyForm, useMistakeAt, useStudy } from "../../../study";
import { Button, Field, Notice, plural, Select } from "../../../ui";
import { ManyItemsButtons } from "../items/edit-many";
import { itemPath } from "../items/hierarchy";
import { deleteItems } from "../items/item-edits";
import { blockAt, GATE_KINDS, itemsOf, kindOf, tankOf } from "../structure/blocks";
import { describeGate, GATE_NAMES } from "./block-shape";
import type { Placed } from "./layout";
import { Junctions, LinkForm } from "./link-form";
import { deleteTank, tankPath } from "./structure-edits";
import type { DiagramEditor } from "./use-diagram";

const GATE_RULES = {
  series: "Works while all of its blocks do.",
  parallel: "Works while any of its blocks does. They all run.",
  atLeast: "Works while at least k of its n blocks do. They all run.",
  standby: "The first blocks run. The others wait, and are called on from top to bottom.",
  network:
    "Carries the most that can flow from its source to its sink. Select a block to say which junctions it joins, or drop one inside for a new link.",
};
const GATE_KEYS = ["name", "atLeast", "need", "revert", "startFailure", "dormantAgeing", "partLoad", "loadExponent"];

function BlockForm({
  node: { block, kind, path, address },
  editor,
}: {
  node: Placed;
  editor: DiagramEditor;
}): ReactNode {
  const { document, edit, readOnly } = useStudy();
  const mistake = useMistakeAt(path);
  const id = String(block);
  const written = getAt(document, editor.path) != null;
  const tank = tankOf(block);
  if (tank !== undefined)
    return (
      <>
        {mistake && <Notice tone="danger">{mistake}</Notice>}
        <EntryForm
          path={tankPath(tank)}
          onSelect={() => undefined}
          onDelete={() => edit((present) => deleteTank(present, tank))}
        />
      </>
    );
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
        {written && <StudyForm path={path} only={GATE_KEYS} />}
        {written && kind === "network" && <Junctions path={path} network={block} />}
        <div>
          <Button
            small
            icon={CornerDownRight}
            disabled={String(address) === String(editor.inside)}
            onClick={() => editor.goInto(address)}
          >
            Go into it
          </Button>
        </div>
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
      <Inheriting path={itemPath(id)}>
        <StudyForm
          path={itemPath(id)}
          only={[
            "name",
            ...(document.model?.templates ? ["template"] : []),
            "capacity",
            ...["rate", "modes"].filter((key) => key in item),
            "life",
            "repair",
          ]}
        />
      </Inheriting>
      <PathLink path={itemPath(id)}>All the fields of this item</PathLink>
    </EntryForm>
  );
}

/** The form of what is selected in the diagram. */
export function Inspector({ editor }: { editor: DiagramEditor }): ReactNode {
  const { selected } = editor;
  const { document } = useStudy();
  if (selected.length === 1) {
    const [node] = selected;
    const parent = node.address.length > 0 ? blockAt(editor.root, node.address.slice(0, -1)) : undefined;
    const isLink = parent !== undefined && kindOf(parent) === "network" && getAt(document, editor.path) != null;
    return (
      <div className="stack-loose">
        {isLink && <LinkForm path={node.path.replace(/\/through$/, "")} network={parent} />}
        <BlockForm node={node} editor={editor} />
      </div>
    );
  }
  const items = [...new Set(selected.flatMap(({ block }) => itemsOf(block)))].filter((id) =>
    editor.hierarchy.byId.has(id),
  );
  return (
    <div className="stack">
      <h2>{plural(selected.length, "block")}</h2>
      <p className="muted">Arrange them as a subsystem, replace them as a group, or drag them elsewhere.</p>
      <div className="row">
        <ManyItemsButtons ids={items} />
      </div>
    </div>
  );
}
