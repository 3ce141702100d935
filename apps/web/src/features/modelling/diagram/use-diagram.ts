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
  move,
  outermost,
  remove,
  type Side,
  shift,
  unwrapGate,
  wrap,
} from "./blocks";
import { type Layout, layOut, type Placed } from "./layout";
import { type Clip, clipOf, GROUPS, joinGroup, rootOf, unpack, withRoot } from "./structure-edits";

/** Shared by every project, so that a subsystem can be copied from one to another. */
let clipboard: Clip | undefined;

export interface DiagramEditor {
  hierarchy: Hierarchy;
  root: Json;
  layout: Layout;
  /** The last is the active one. There is always one, unless the diagram is empty. */
  selected: Placed[];
  select(nodes: Placed[]): void;
  addNew(name: string, side: Side): void;
  /** Puts in existing items, after the selection unless a place is given. */
  addExisting(ids: string[], target?: Address, side?: Side): void;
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
    (kindOf(root) === kindOf(wanted) && String(itemsOf(root)) === String(itemsOf(wanted)) ? address : undefined)
  );
}

export function useDiagram(room: number): DiagramEditor {
  const { document, edit } = useStudy();
  const [linked = ""] = useParam("path");
  const [keys, setKeys] = useState<string[]>([]);
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
  const hierarchy = useMemo(() => new Hierarchy(document), [document]);
  const root = useMemo(() => rootOf(document), [document]);
  const layout = useMemo(() => layOut(root, folded, room), [root, folded, room]);

  const byKey = useMemo(() => new Map(layout.nodes.map((node) => [node.key, node])), [layout]);
  const chosen = keys.flatMap((key) => byKey.get(key) ?? []);
  const fallback =
    layout.nodes.findLast(({ path }) => isWithin(linked, path)) ?? layout.nodes.find(({ solid }) => solid);
  const isEmpty = itemsOf(root).length === 0;
  const selected = isEmpty ? [] : chosen.length > 0 || !fallback ? chosen : [fallback];
  const addresses = outermost(selected.map(({ address }) => address));
  const active = selected.at(-1);
  const blocks = addresses.map((address) => blockAt(root, address) ?? null);

  /** Writes a new structure, and selects the given blocks in it. */
  const commit = (next: Json, follow: Json[], base: StudyDocument = document): void => {
    edit(() => withRoot(base, next));
    setKeys(follow.slice(0, 50).flatMap((block) => find(next, block)?.toString() ?? []));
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
    layout,
    selected,
    takeOut,
    copy,
    select: (nodes) => setKeys(nodes.map(({ key }) => key)),
    addNew(name, side) {
      const added = addItem(document, name);
      put([added.id], side, added.document);
    },
    addExisting: (ids, target, side = "after") => put(ids, side, document, target),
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
    setKind: (kind) => active && edit((present) => withRoot(present, changeKind(root, active.address, kind))),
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
      const pasted = clipboard && unpack(document, clipboard);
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
