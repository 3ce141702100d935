import { isConstraint, isWithin, type JsonObject, parsePath, setAt } from "@meantime/model";
import type { FaultTreeResult } from "@meantime/solver";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { type Entry, NameDialog, nameOf, useStudy } from "../../../study";
import { type Choice, toast, useParam } from "../../../ui";
import { below, FAULT_TREES } from "../raw";
import type { Action } from "../shortcuts";
import { focusInspector, WithInspector } from "../with-inspector";
import { DynamicGateDialog, EventDialog, ExistingDialog } from "./add-dialog";
import { addUnder, canLink, freshId, link, removeFrom, retyped, unlink, withInputs } from "./edits";
import { Inspector } from "./inspector";
import { inputsOf, type TreeNode } from "./outline";
import { TreeCanvas } from "./tree-canvas";
import { useOutline } from "./use-outline";

const GATE_NAMES = { or: "OR gate", and: "AND gate", atLeast: "vote" };
type Adding = "event" | "existing" | "dynamic" | keyof typeof GATE_NAMES;

export function TreeEditor({
  tree,
  trees,
  result,
}: {
  tree: Entry;
  trees: Entry[];
  result?: FaultTreeResult;
}): ReactNode {
  const { edit, mistakes, readOnly } = useStudy();
  const outline = useOutline(tree, trees, result);
  const { logic, selected, reveal } = outline;
  const [adding, setAdding] = useState<Adding>();
  const [held, setHeld] = useState<TreeNode>();
  const frame = useRef<HTMLDivElement>(null);
  const path = below(FAULT_TREES, tree.id);
  const nodeIn = (place: string): string | undefined => (isWithin(place, path) ? parsePath(place).at(4) : undefined);
  const wrong = useMemo(
    () =>
      new Set(mistakes.flatMap((mistake) => (isWithin(mistake.path, path) ? parsePath(mistake.path).slice(4, 5) : []))),
    [mistakes, path],
  );
  const linked = nodeIn(useParam("path")[0] ?? "");
  useEffect(() => {
    if (linked !== undefined) reveal(linked);
  }, [linked]);

  const gateOf = (node: TreeNode): TreeNode | undefined =>
    (logic.gates.get(node.id)?.type ?? "transfer") === "transfer" ? node.parent : node;
  const target = gateOf(selected)?.id;
  const close = (): void => {
    setAdding(undefined);
    requestAnimationFrame(() => frame.current?.focus());
  };
  const add = (list: "gates" | "events", name: string, keys: JsonObject): void => {
    const id = freshId(logic, name);
    if (target === undefined) return;
    edit((present) => addUnder(present, tree.id, target, list, { id, name, ...keys }));
    reveal(id, target);
    close();
  };
  const addDynamic = (name: string, type: string): void => {
    if (!isConstraint(type)) {
      add("gates", name, { type, inputs: [] });
      return;
    }
    const id = freshId(logic, name);
    edit((present) => setAt(present, below(path, "gates", id), { id, name, type, inputs: [] }));
    reveal(id);
    close();
  };
  const drop = ({ id, parent }: TreeNode, gate: string, keep: boolean): void => {
    edit((present) => link(keep ? present : unlink(present, tree.id, parent?.id, id), tree.id, gate, id));
    reveal(id, gate);
    setHeld(undefined);
  };
  const shift = (step: number): void => {
    const { id, parent } = selected;
    const moved = (inputs: string[]): string[] =>
      inputs.filter((input) => input !== id).toSpliced(Math.max(0, inputs.indexOf(id) + step), 0, id);
    if (parent) edit((present) => withInputs(present, tree.id, parent.id, moved));
  };
  const remove = (): void => {
    const { id, parent } = selected;
    edit((present) => removeFrom(present, tree.id, parent?.id, id));
    if (parent) outline.select(parent.key);
    toast("Removed. Undo brings it back.");
  };
  const hold = (): void => {
    setHeld(selected);
    toast("Select a gate, and press P to put it there.");
  };
  const isTop = selected === outline.nodes[0];
  const adder = (title: string, key: string, what: Adding): Action => ({
    title,
    key,
    adds: true,
    disabled: target === undefined,
    run: () => setAdding(what),
  });
  const actions: Action[] = [
    adder("event", "e", "event"),
    adder(GATE_NAMES.or, "o", "or"),
    adder(GATE_NAMES.and, "a", "and"),
    adder(GATE_NAMES.atLeast, "v", "atLeast"),
    adder("dynamic gate", "d", "dynamic"),
    adder("existing", "u", "existing"),
    { title: "Edit", key: "Enter", run: () => focusInspector(frame.current) },
    { title: "Pick up to move", key: "x", disabled: isTop, run: hold },
    {
      title: "Put under this gate",
      key: "p",
      disabled: !held || target === undefined || !canLink(logic, target, held.id),
      run: () => held && target !== undefined && drop(held, target, false),
    },
    { title: "Move left", key: "[", disabled: !selected.parent, run: () => shift(-1) },
    { title: "Move right", key: "]", disabled: !selected.parent, run: () => shift(1) },
    { title: "Remove", key: "Delete", disabled: isTop, run: remove },
  ];

  const reusable = (gate: string): Choice[] => {
    const taken = new Set(inputsOf(logic.gates.get(gate)));
    const choice = (kind: string, entry: Entry): Choice => ({
      value: `${kind}:${entry.id}`,
      label: `${kind}: ${nameOf(entry)}`,
    });
    return [
      ...[...logic.events.values()]
        .filter(({ entry }) => !taken.has(entry.id))
        .map(({ entry }) => choice("Event", entry)),
      ...[...logic.gates.values()].filter(({ id }) => canLink(logic, gate, id)).map((entry) => choice("Gate", entry)),
      ...trees.filter(({ id }) => id !== tree.id).map((entry) => choice("Tree", entry)),
    ];
  };
  const reuse = (value: string): void => {
    const id = value.slice(value.indexOf(":") + 1);
    const other = value.startsWith("Tree:") ? trees.find((one) => one.id === id) : undefined;
    if (other) add("gates", nameOf(other), { type: "transfer", faultTree: id });
    else if (target !== undefined) drop({ ...selected, id }, target, true);
    close();
  };
  const editing = readOnly
    ? undefined
    : {
        actions,
        wrong,
        frame,
        canDrop: (node: TreeNode, on: TreeNode) => canLink(logic, on.id, node.id),
        drop: (node: TreeNode, on: TreeNode, keep: boolean) => drop(node, on.id, keep),
      };
  return (
    <>
      <WithInspector frame={frame} inspector={<Inspector tree={tree.id} logic={logic} id={selected.id} />}>
        <TreeCanvas name={nameOf(tree)} outline={outline} editing={editing} />
      </WithInspector>
      {adding === "event" && <EventDialog onAdd={(name, keys) => add("events", name, keys)} onClose={close} />}
      {adding === "existing" && target !== undefined && (
        <ExistingDialog choices={reusable(target)} onAdd={reuse} onClose={close} />
      )}
      {adding === "dynamic" && <DynamicGateDialog onAdd={addDynamic} onClose={close} />}
      {adding && adding !== "event" && adding !== "dynamic" && adding !== "existing" && (
        <NameDialog
          title={`New ${GATE_NAMES[adding]}`}
          hint="What has happened when this gate is true."
          onName={(name) => add("gates", name, { ...retyped({ id: freshId(logic, name) }, adding), inputs: [] })}
          onClose={close}
        />
      )}
    </>
  );
}
