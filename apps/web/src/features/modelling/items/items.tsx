import { Plus } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { NameDialog, useSelection, useStudy } from "../../../study";
import { Button, Empty, Input, onDemand, Page, Tabs, useParam } from "../../../ui";
import { AssetTree } from "./asset-tree";
import { Hierarchy, ITEMS } from "./hierarchy";
import { addItem } from "./item-edits";
import { ItemForm } from "./item-form";
import styles from "./items.module.css";

const ItemTable = onDemand(() => import("./item-table").then((module) => module.ItemTable));
const LAYOUTS = [
  { id: "tree", title: "Tree" },
  { id: "table", title: "Table" },
];

export function Items(): ReactNode {
  const { document, edit, readOnly } = useStudy();
  const [layout, setLayout] = useParam("layout");
  const [asked, select] = useSelection(ITEMS);
  const [search, setSearch] = useState("");
  const [adding, setAdding] = useState<{ parent?: string }>();
  const hierarchy = useMemo(() => new Hierarchy(document), [document]);
  const selected = (hierarchy.byId.get(asked ?? "") ?? hierarchy.topLevel.at(0) ?? hierarchy.items.at(0))?.id;
  const add = (name: string): void => {
    const added = addItem(document, name, adding);
    edit(() => added.document);
    setSearch("");
    select(added.id);
  };
  const asTable = layout === "table";
  const actions = (
    <>
      {selected !== undefined && (
        <Input type="search" aria-label="Find an item" placeholder="Find an item" value={search} onValue={setSearch} />
      )}
      {!readOnly && (
        <Button icon={Plus} onClick={() => setAdding({})}>
          Add item
        </Button>
      )}
    </>
  );
  const ways = !readOnly && (
    <>
      <Button variant="primary" onClick={() => setAdding({})}>
        Add the first item
      </Button>
      <Button onClick={() => setLayout("table")}>Paste from a spreadsheet</Button>
    </>
  );
  return (
    <Page title="Items" actions={actions} wide>
      <Tabs label="Layout" tabs={LAYOUTS} value={asTable ? "table" : "tree"} onValue={setLayout}>
        {asTable ? (
          <ItemTable hierarchy={hierarchy} search={search} />
        ) : selected === undefined ? (
          <Empty title="No items yet" actions={ways}>
            An item is anything that fails: a pump, a relay, a whole machine. It is entered once, and every analysis
            uses it.
          </Empty>
        ) : (
          <div className="split" style={{ maxWidth: 1240 }}>
            <div className={`stack no-print ${styles.side}`}>
              <AssetTree hierarchy={hierarchy} search={search} selected={selected} onSelect={select} />
              {!readOnly && (
                <Button variant="ghost" icon={Plus} onClick={() => setAdding({ parent: selected })}>
                  <span className="truncate">Add a part of {hierarchy.nameOf(selected)}</span>
                </Button>
              )}
            </div>
            <ItemForm id={selected} hierarchy={hierarchy} onSelect={select} />
          </div>
        )}
      </Tabs>
      {adding && (
        <NameDialog
          title={adding.parent === undefined ? "New item" : "New part"}
          onName={add}
          onClose={() => setAdding(undefined)}
        />
      )}
    </Page>
  );
}
