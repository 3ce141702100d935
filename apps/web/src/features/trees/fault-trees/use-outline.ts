import type { CutSequence, FaultTreeResult } from "@meantime/solver";
import { type KeyboardEvent, useMemo, useState } from "react";
import type { Entry } from "../../../study";
import { useParam } from "../../../ui";
import type { Action } from "../shortcuts";
import { litBy } from "./lit";
import { firstOpen, gatesAbove, keyOf, type Logic, layOut, logicOf, reach, type TreeNode } from "./outline";

export interface Outline extends ReturnType<typeof layOut> {
  logic: Logic;
  selected: TreeNode;
  lit: Set<string>;
  probabilities: Map<string, number | null>;
  select(key: string): void;
  /** Selects a gate or event, under `parent` or else at its highest place, and unfolds the way there. */
  reveal(id: string, parent?: string): void;
  toggle(node: TreeNode): void;
  /** Folding, which changes nothing in the study. */
  actions: Action[];
  navigate(event: KeyboardEvent): void;
}

export const cutSetKey = (events: string[]): string => JSON.stringify(events);

export const eventsOf = ({ runs }: CutSequence): string[] => runs.flat();

/** What is unfolded, selected and lit in one tree. The chosen cut set is in the address. */
export function useOutline(tree: Entry, trees: Entry[], result: FaultTreeResult | undefined): Outline {
  const logic = useMemo(() => logicOf(tree, trees), [tree, trees]);
  const [choices, setChoices] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [key, select] = useState<string>();
  const [cut] = useParam("cut");
  const occurred = useMemo(() => {
    const sets = result?.sequences?.map(eventsOf) ?? result?.cutSets?.map(({ events }) => events);
    return sets
      ?.find((events) => cutSetKey(events) === cut)
      ?.flatMap((id) => result?.importance?.find((event) => event.id === id)?.commonCause?.members ?? [id]);
  }, [result, cut]);
  const lit = useMemo(() => (occurred ? litBy(logic, trees, occurred) : new Set<string>()), [logic, trees, occurred]);
  const layout = useMemo(() => {
    const usual = firstOpen(logic);
    const onTheWay = (gate: string): boolean => lit.has(gate) && lit.has(logic.top);
    return layOut(logic, (gate) => choices.get(gate) ?? (usual.has(gate) || onTheWay(gate)));
  }, [logic, choices, lit]);
  const probabilities = useMemo(
    () =>
      new Map(
        (result?.nodes ?? (result ? [{ id: logic.top, probability: result.probability }] : [])).map(
          ({ id, probability }) => [id, probability],
        ),
      ),
    [result, logic.top],
  );
  const { nodes } = layout;
  const selected = nodes.find((node) => node.key === key) ?? nodes[0];
  const setOpen = (gates: Iterable<string>, open: boolean): void =>
    setChoices((before) => new Map([...before, ...[...gates].map((gate): [string, boolean] => [gate, open])]));
  const reveal = (id: string, parent = reach(logic, logic.roots).get(id)): void => {
    if (parent !== undefined) setOpen([parent, ...gatesAbove(logic, [parent])], true);
    select(keyOf(parent, id));
  };
  const toggle = ({ id, folded, repeated, children }: TreeNode): void => {
    const whole = repeated ? nodes.find((node) => node.id === id) : undefined;
    if (whole) select(whole.key);
    else if (folded || children.length > 0) setOpen([id], folded);
  };
  const actions: Action[] = [
    { title: "Fold or unfold", key: " ", run: () => toggle(selected) },
    { title: "Unfold all below", key: "*", run: () => setOpen(reach(logic, [selected.id]).keys(), true) },
    { title: "Fold all below", key: "-", run: () => setOpen([...reach(logic, [selected.id]).keys()].slice(1), false) },
  ];
  const navigate = (event: KeyboardEvent): void => {
    const row = nodes.filter(({ y }) => y === selected.y);
    const beside = (step: number): TreeNode | undefined => row[row.indexOf(selected) + step];
    const moves = {
      ArrowUp: selected.parent,
      ArrowDown: selected.children[0],
      ArrowLeft: beside(-1),
      ArrowRight: beside(1),
      Home: nodes[0],
    };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    const next = moves[event.key as keyof typeof moves];
    if (next) select(next.key);
    else if (event.key === "ArrowDown") toggle(selected);
  };
  return { ...layout, logic, selected, lit, probabilities, select, reveal, toggle, actions, navigate };
}
