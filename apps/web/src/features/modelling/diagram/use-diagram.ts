import { isWithin, type Json, type StudyDocument } from "@meantime/model";
import { useMemo, useState } from "react";
import { entriesAt, useStudy } from "../../../study";
import { toast, useParam } from "../../../ui";
import { Hierarchy } from "../items/hierarchy";
import { addItem, withoutMembers } from "../items/item-edits";
import {
  type Address,
  blockAt,
  changeKind,
  childrenOf,
  type GateKind,
  gateOf,
  insert,
  isInside,
  itemsOf,
  kindOf,
  leavesOf,
  move,
  outermost,
  remove,
  type Side,
  shift,
  tankOf,
  unwrapGate,
  wrap,
} from "../structure/blocks";
import { foldsToFit, type Layout, layOut, type Placed } from "./layout";
import { addTank, type Clip, clipOf, GROUPS, joinGroup, rootOf, tankPath, unpack, withRoot } from "./structure-edits";

/** Shared by every project, so that a subsystem can be copied from one to another. */
let clipboard: Clip | undefined;

export interface DiagramEditor {
  hierarchy: Hierarchy;
  /** The structure that is edited, and where it is in the study. */
  root: Json;
  path: string;
  /** The subsystem that fills the diagram. */
  inside: Address;
  goInto(address: Address): void;
  layout: Layout;
  /** The last is the active one. There is always one, unless the diagram is empty. */
  selected: Placed[];
  select(nodes: Placed[]): void;
  addNew(name: string, side: Side): void;
  addNewTank(name: string): void;
  /** Puts in existing items or tanks, after the selection unless a place is given. */
  addExisting(blocks: Json[], target?: Address, side?: Side): void;
  moveTo(target: Address, side: Side): void;
  nudge(by: 1 | -1): void;
  wrapIn(kind: GateKind): void;
  setKind(kind: GateKind): void;
  dissolve(): void;
  toggleFold(): void;
  takeOut(): void;
  copy(): void;
  cut(): void;
  paste(side?: Side): void;
  /** Joins a replacement group; without one, a new group, or out of their group if they are all in one. */
  group(groupId?: string): void;
}

/** Where a block is after an edit: the innermost one of its kind that holds the same items. */
function find(root: Json, wanted: Json, address: Address = []): Address | undefined {
  const inner = childrenOf(root)
    .map((child, step) => find(child, wanted, [...address, step]))
    .find(Boolean);
  return (
    inner ??
    (kindOf(root) === kindOf(wanted) && JSON.stringify(leavesOf(root)) === JSON.stringify(leavesOf(wanted))
      ? address
      : undefined)
  );
}

export function useDiagram(path: string): DiagramEditor {
  const { document, edit } = useStudy();
  const [linked = ""] = useParam("path");
  const [keys, setKeys] = useState<string[]>([]);
  const hierarchy = useMemo(() => new Hierarchy(document), [document]);
  const root = useMemo(() => rootOf(document, path), [document, path]);
  const [folded, setFolded] = useState<ReadonlySet<string>>(() => foldsToFit(root, { path }, linked));
  const [entered, setEntered] = useState<Address>([]);
  // An undo may take away the subsystem that was gone into.
  const inside = useMemo(
    () => entered.filter((_, depth) => kindOf(blockAt(root, entered.slice(0, depth + 1)))),
    [root, entered],
  );
  const layout = useMemo(() => layOut(root, { path, folded, inside }), [root, path, folded, inside]);

  const byKey = useMemo(() => new Map(layout.nodes.map((node) => [node.key, node])), [layout]);
  const chosen = keys.flatMap((key) => byKey.get(key) ?? []);
  const isLinked = (node: Placed): boolean => {
    const tank = tankOf(node.block);
    // A link's own keys lie beside the block that it runs through.
    return (
      isWithin(linked, node.path.replace(/\/through$/, "")) || (tank !== undefined && isWithin(linked, tankPath(tank)))
    );
  };
  const fallback = layout.nodes.findLast(isLinked) ?? layout.nodes.find(({ solid }) => solid);
  const isEmpty = leavesOf(root).length === 0;
  const selected = isEmpty ? [] : chosen.length > 0 || !fallback ? chosen : [fallback];
  const addresses = outermost(selected.map(({ address }) => address));
  const active = selected.at(-1);
  const blocks = addresses.map((address) => blockAt(root, address) ?? null);

  /** Writes a new structure, and selects the given blocks in it. */
  const commit = (next: Json, follow: Json[], base: StudyDocument = document): void => {
    edit(() => withRoot(base, next, path));
    const followed = follow
      .slice(0, 50)
      .map((block) => find(next, block))
      .filter((address) => address !== undefined);
    setKeys(followed.map(String));
    // The view widens to hold what was just placed outside it.
    setEntered(inside.filter((_, depth) => followed.every((address) => isInside(address, inside.slice(0, depth + 1)))));
    // Folds are kept by address, and addresses have just moved.
    setFolded(
      new Set(
        [...folded].flatMap((key) =>
          byKey.has(key) ? (find(next, byKey.get(key)?.block ?? null)?.toString() ?? []) : [],
        ),
      ),
    );
  };
  const put = (added: Json[], side: Side, base?: StudyDocument, target = active?.address): void =>
    commit(target ? insert(root, target, side, added) : { series: added }, added, base);
  const takeOut = (): void => {
    const left = remove(root, addresses);
    const stays = (node: Placed): boolean =>
      node.solid && !addresses.some((address) => isInside(node.address, address));
    const near = layout.nodes.slice(0, active && layout.nodes.indexOf(active)).findLast(stays);
    if (left === undefined) toast("The diagram needs at least one block. To delete an item altogether, use its menu.");
    else commit(left, near ? [near.block] : []);
  };
  const copy = (): void => {
    clipboard = clipOf(document, blocks);
  };
  return {
    hierarchy,
    root,
    path,
    inside,
    goInto(address) {
      setEntered(address);
      setFolded(foldsToFit(root, { path, inside: address }));
      setKeys([String(isInside(address, inside) ? address : inside)]);
    },
    layout,
    selected,
    takeOut,
    copy,
    select: (nodes) => setKeys(nodes.map(({ key }) => key)),
    addNew(name, side) {
      const added = addItem(document, name);
      put([added.id], side, added.document);
    },
    addNewTank(name) {
      const added = addTank(document, name);
      put([added.block], "after", added.document);
    },
    addExisting: (added, target, side = "after") => put(added, side, document, target),
    moveTo: (target, side) => commit(move(root, addresses, target, side), blocks),
    nudge(by) {
      const shifted = active && shift(root, active.address, by);
      if (shifted) commit(shifted.root, [active.block]);
    },
    wrapIn(kind) {
      if (!active) return;
      // Wrapping the whole content of a gate would only nest it in a gate of the same blocks.
      const parent = active.address.slice(0, -1);
      const fillsGate =
        addresses.length > 1 &&
        addresses.length === childrenOf(blockAt(root, parent)).length &&
        addresses.every((address) => String(address.slice(0, -1)) === String(parent));
      commit(fillsGate ? changeKind(root, parent, kind) : wrap(root, addresses, kind), [gateOf(kind, blocks)]);
    },
    setKind: (kind) => active && edit((present) => withRoot(present, changeKind(root, active.address, kind), path)),
    dissolve: () => active?.kind && commit(unwrapGate(root, active.address), childrenOf(active.block)),
    toggleFold: () =>
      active?.kind &&
      setFolded(
        new Set(folded.has(active.key) ? [...folded].filter((key) => key !== active.key) : [...folded, active.key]),
      ),
    cut() {
      copy();
      takeOut();
    },
    paste(side = "after") {
      const pasted = clipboard && unpack(document, clipboard, path);
      if (pasted) put(pasted.blocks, side, pasted.document);
      else toast("Copy some blocks first.");
    },
    group(groupId) {
      const ids = blocks.flatMap(itemsOf);
      const together = entriesAt(document, GROUPS).some(
        ({ items }) => Array.isArray(items) && ids.every((id) => items.map(String).includes(id)),
      );
      edit((present) =>
        together && groupId === undefined
          ? withoutMembers(present, GROUPS, new Set(ids))
          : joinGroup(present, ids, groupId),
      );
    },
  };
}
